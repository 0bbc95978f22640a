#pragma once

#include "io/epanet/inp_file.h"
#include "io/text/decoding.h"
#include "support/catch.h"
#include "support/paths.h"

namespace pipewright::test {

inline std::string dataText(const std::string& name) {
    return readText(sourceFile("tests/data/" + name)).text;
}

/// Each diagnostic on a line, as "file:line: message".
inline std::string listed(const std::vector<Diagnostic>& diagnostics) {
    std::string text;
    for (const Diagnostic& diagnostic : diagnostics) {
        text += toText(diagnostic) + '\n';
    }
    return text;
}

/// Reads .inp text that must have no errors.
inline Network soundNetwork(const std::string& text) {
    InpNetwork read = networkFromInp(text, "test.inp");
    INFO(listed(read.diagnostics));
    REQUIRE_FALSE(hasErrors(read.diagnostics));
    return std::move(read.network);
}

/// With the first `old` replaced, which must be there.
inline std::string replaced(std::string text, const std::string& old, const std::string& fresh) {
    const std::size_t at = text.find(old);
    REQUIRE(at != std::string::npos);
    return text.replace(at, old.size(), fresh);
}

template <class Element> const Element& element(const std::vector<Element>& elements, std::string_view id) {
    const Element* found = findById(elements, id);
    if (found == nullptr) {
        throw std::out_of_range("No element " + std::string(id));
    }
    return *found;
}

/// Seven lines, to which tests add theirs. The units follow it.
inline const std::string kSmallInp =
    "[JUNCTIONS]\nJ 10 1\n[RESERVOIRS]\nR 100\n[PIPES]\nP R J 1000 10 100\n[OPTIONS]\n";
inline const std::string kSmallMetricInp = kSmallInp + "Units LPS\n";

} // namespace pipewright::test
