#pragma once

#include <span>
#include <string>
#include <string_view>

// Helpers for UTF-8 text. None depends on the locale, and letter case is that of ASCII.
namespace pipewright {

/// Without blanks at either end, no-break spaces included.
std::string_view trimmed(std::string_view text);
std::string upperCase(std::string_view text);
bool equalsIgnoringCase(std::string_view text, std::string_view other);
bool startsWithIgnoringCase(std::string_view text, std::string_view start);
bool isOneOf(std::string_view text, std::initializer_list<std::string_view> words);
bool isAsciiLetter(char character);

/// With commas between them, and `beforeLast` before the last.
std::string joined(std::span<const std::string_view> words, std::string_view beforeLast = ", ");
/// Such as "1 pipe" or "3 pipes".
std::string countOf(std::ptrdiff_t count, std::string_view noun);

std::size_t characterCount(std::string_view text);
/// At most `count` bytes, without cutting a character in two.
std::string_view firstBytes(std::string_view text, std::size_t count);

/// The bytes in the character that starts `text`, or zero if they are not valid UTF-8.
std::size_t utf8CharacterSize(std::string_view text);

/// Takes the first line off `text` and returns it without its '\n'.
std::string_view takeLine(std::string_view& text);

} // namespace pipewright
