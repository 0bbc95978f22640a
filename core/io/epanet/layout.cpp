#include "io/epanet/layout.h"

#include "io/text/numbers.h"
#include "io/text/text.h"

#include <algorithm>
#include <fmt/ranges.h>
#include <utility>

namespace pipewright {

std::string onOneLine(std::string_view text, std::size_t longest) {
    std::string line(firstBytes(text, longest));
    std::ranges::replace_if(
        line, [](unsigned char letter) { return letter < ' ' && letter != '\t'; }, ' ');
    return std::string(trimmed(line));
}

std::string commentLines(std::string_view comment) {
    std::string text;
    while (!comment.empty()) {
        for (std::string_view line = takeLine(comment); !line.empty();) {
            const std::size_t size = std::max<std::size_t>(firstBytes(line, kLongestInpText).size(), 1);
            text += fmt::format(";{}\n", line.substr(0, size));
            line.remove_prefix(size);
        }
    }
    return text;
}

std::string alignedCells(std::initializer_list<std::string> cells) {
    std::string text = fmt::format("{:<15}", fmt::join(cells, " "));
    text.erase(text.find_last_not_of(' ') + 1);
    return text;
}

void InpLayout::section(std::string_view name, std::initializer_list<std::string> columns) {
    pendingHeading_ = fmt::format("{}[{}]\n", text_.empty() ? "" : "\n", name);
    pendingHeading_ += columns.size() > 0 ? fmt::format(";{}\n", alignedCells(columns)) : "";
}

void InpLayout::heading(std::string_view name) {
    section(name);
    text_ += std::exchange(pendingHeading_, {});
}

void InpLayout::lines(std::string_view text) {
    if (!text.empty()) {
        text_.append(std::exchange(pendingHeading_, {})).append(text);
    }
}

void InpLayout::row(std::initializer_list<std::string> cells, std::string_view comment) {
    lines(fmt::format(" {}{}{}\n", alignedCells(cells), comment.empty() ? "" : "  ;", onOneLine(comment)));
}

void InpLayout::setting(std::string_view keyword, std::string_view value) {
    lines(value.empty() ? "" : fmt::format(" {:<23} {}\n", keyword, value));
}

void InpLayout::setting(std::string_view keyword, double value) {
    setting(keyword, roundedNumberText(value));
}

} // namespace pipewright
