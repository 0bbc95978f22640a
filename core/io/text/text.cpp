#include "io/text/text.h"

#include <algorithm>

namespace pipewright {
namespace {

char upperLetter(char character) {
    return character >= 'a' && character <= 'z' ? static_cast<char>(character - 'a' + 'A') : character;
}

bool isBlank(char character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
}

bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

} // namespace

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view kNoBreakSpace = "\u00A0";
    while (!text.empty() && (isBlank(text.front()) || text.starts_with(kNoBreakSpace))) {
        text.remove_prefix(isBlank(text.front()) ? 1 : kNoBreakSpace.size());
    }
    while (!text.empty() && (isBlank(text.back()) || text.ends_with(kNoBreakSpace))) {
        text.remove_suffix(isBlank(text.back()) ? 1 : kNoBreakSpace.size());
    }
    return text;
}

std::string upperCase(std::string_view text) {
    std::string upper(text);
    std::ranges::transform(upper, upper.begin(), upperLetter);
    return upper;
}

bool equalsIgnoringCase(std::string_view text, std::string_view other) {
    return std::ranges::equal(text, other, {}, upperLetter, upperLetter);
}

bool startsWithIgnoringCase(std::string_view text, std::string_view start) {
    return equalsIgnoringCase(text.substr(0, start.size()), start);
}

bool isOneOf(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, text) != words.end();
}

bool isAsciiLetter(char character) {
    return upperLetter(character) >= 'A' && upperLetter(character) <= 'Z';
}

std::string joined(std::span<const std::string_view> words, std::string_view beforeLast) {
    std::string text;
    for (std::size_t i = 0; i < words.size(); ++i) {
        text.append(i == 0 ? "" : i + 1 < words.size() ? ", " : beforeLast).append(words[i]);
    }
    return text;
}

std::string countOf(std::ptrdiff_t count, std::string_view noun) {
    return (std::to_string(count) + ' ').append(noun).append(count == 1 ? "" : "s");
}

std::size_t characterCount(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continuesCharacter));
}

std::string_view firstBytes(std::string_view text, std::size_t count) {
    while (count > 0 && count < text.size() && continuesCharacter(text[count])) {
        --count;
    }
    return text.substr(0, count);
}

std::size_t utf8CharacterSize(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) {
        return 1;
    }
    const std::size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || text.size() < size ||
        !std::ranges::all_of(text.substr(1, size - 1), continuesCharacter)) {
        return 0;
    }
    const auto second = static_cast<unsigned char>(text[1]);
    const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
    const bool noCharacter = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
    return overlong || noCharacter ? 0 : size;
}

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

} // namespace pipewright
