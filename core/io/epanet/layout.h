#pragma once

#include <string>
#include <string_view>

namespace pipewright {

// A line of more than 1023 bytes is an error to EPANET.
constexpr std::size_t kLongestInpText = 1000;   // On a line of its own.
constexpr std::size_t kLongestInpComment = 700; // After an element's values.

/// Text that cannot break its line, nor make it longer than EPANET reads.
std::string onOneLine(std::string_view text, std::size_t longest = kLongestInpComment);
/// Each line of `comment` after a semicolon.
std::string commentLines(std::string_view comment);

std::string alignedCells(std::initializer_list<std::string> cells);

/// Lays out the text of an .inp file.
class InpLayout {
public:
    /// The heading is written with the section's first line, so empty sections are left out.
    void section(std::string_view name, std::initializer_list<std::string> columns = {});
    /// A heading that is written whether or not lines follow.
    void heading(std::string_view name);

    /// Whole lines, each ending in a newline.
    void lines(std::string_view text);
    void row(std::initializer_list<std::string> cells, std::string_view comment = {});
    /// A keyword and its value, unless that is empty.
    void setting(std::string_view keyword, std::string_view value);
    void setting(std::string_view keyword, double value);

    std::string take() { return std::move(text_); }

private:
    std::string text_;
    std::string pendingHeading_;
};

} // namespace pipewright
