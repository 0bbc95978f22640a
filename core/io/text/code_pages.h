#pragma once

#include <optional>
#include <string>
#include <string_view>

// Encodings go by the names that iconv knows.
namespace pipewright {

constexpr const char* kWesternCodePage = "WINDOWS-1252";

/// Nothing if the bytes are not valid in this encoding.
std::optional<std::string> toUtf8(std::string_view bytes, const std::string& encoding);

/// The likeliest legacy code page of text that is not UTF-8.
std::string guessCodePage(std::string_view bytes);

} // namespace pipewright
