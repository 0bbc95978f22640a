#pragma once

#include "model/diagnostic.h"

#include <filesystem>

// The one way in for every text file: networks, projects, briefs and tables. Whatever saved them, readers get UTF-8,
// and take it apart with text.h and numbers.h, which ignore the locale.
namespace pipewright {

struct DecodedText {
    std::string text;                 // UTF-8, with '\n' line ends and no byte-order mark or padding.
    std::vector<Diagnostic> warnings; // Says so where a legacy code page had to be guessed.
};

/// Takes UTF-8, UTF-16, UTF-32 and legacy code pages, with any line end. Throws an InputError, which gives `name`
/// as its file, if the bytes are not text.
DecodedText decodeText(std::string bytes, const std::string& name);

/// Throws an InputError if the file cannot be read or is larger than kMaxFileBytes.
std::string readBytes(const std::filesystem::path& file);

DecodedText readText(const std::filesystem::path& file);

} // namespace pipewright
