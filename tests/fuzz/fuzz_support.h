#pragma once

#include "io/text/decoding.h"

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <optional>

namespace pipewright::fuzz {

/// What `read` makes of the decoded bytes, or nothing if they are refused. Any other exception is a finding.
template <class Reader> auto tryReading(const std::uint8_t* data, std::size_t size, Reader read) {
    using Result = std::optional<decltype(read(std::string()))>;
    try {
        return Result(read(decodeText(std::string(data, data + size), "input").text));
    } catch (const InputError&) {
        return Result();
    }
}

inline void require(bool holds, const std::string& fault) {
    if (!holds) {
        std::fprintf(stderr, "%s\n", fault.c_str());
        std::abort();
    }
}

} // namespace pipewright::fuzz
