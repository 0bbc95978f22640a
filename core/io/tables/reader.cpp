#include "io/tables/reader.h"

#include "io/problem_log.h"
#include "io/size_limits.h"
#include "io/text/text.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright {
namespace {

/// Takes rows off text. A quote is special only at the start of a cell, so 6" is a size in inches.
class RowScanner {
public:
    RowScanner(std::string_view text, char separator) : text_(text), separator_(separator) {}

    bool atEnd() const { return position_ >= text_.size(); }
    /// Where a quote was opened and never closed, or npos.
    std::size_t openQuote() const { return openQuote_; }

    Row next() {
        Row row;
        do {
            row.emplace_back(nextCell());
            skipBlanks();
        } while (takeSeparator() && row.size() <= kMaxTableCells);
        ++position_;
        return row;
    }

private:
    bool at(char character) const { return !atEnd() && text_[position_] == character; }

    void skipBlanks() {
        while (at(' ') || (at('\t') && separator_ != '\t')) {
            ++position_;
        }
    }

    bool takeSeparator() {
        if (atEnd() || at('\n')) {
            return false;
        }
        position_ += separator_ == ' ' ? 0 : 1;
        return true;
    }

    std::string takeQuoted() {
        const std::size_t opening = position_++;
        std::string content;
        for (; !atEnd(); ++position_) {
            if (at('"')) {
                ++position_;
                if (!at('"')) {
                    return content;
                }
            }
            content += text_[position_];
        }
        openQuote_ = opening;
        return content;
    }

    std::string nextCell() {
        skipBlanks();
        std::string cell = at('"') ? takeQuoted() : "";
        while (!atEnd() && !at(separator_) && !at('\n')) {
            cell += text_[position_++];
        }
        const std::string_view content = trimmed(cell);
        return std::string(content.starts_with('\'') && looksLikeFormula(content) ? content.substr(1) : content);
    }

    std::string_view text_;
    char separator_;
    std::size_t position_ = 0;
    std::size_t openQuote_ = std::string_view::npos;
};

/// The start of the text with each quoted cell as one letter, since what is quoted is no evidence of the separator.
std::string unquotedSample(std::string_view text) {
    constexpr std::size_t kSampledBytes = 50'000;
    text = text.substr(0, kSampledBytes);
    std::string sample;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool startsCell = at == 0 || std::string_view("\n\t;|, ").find(text[at - 1]) != std::string_view::npos;
        std::size_t closing = text[at] == '"' && startsCell ? text.find('"', at + 1) : std::string_view::npos;
        while (closing != std::string_view::npos && text.substr(closing, 2) == "\"\"") {
            closing = text.find('"', closing + 2);
        }
        sample += text[at] == '"' ? 'q' : text[at];
        at = closing == std::string_view::npos ? at : closing;
    }
    return sample;
}

/// How many cells each line that is not empty has.
std::vector<std::size_t> cellCounts(std::string_view sample, char separator) {
    std::vector<std::size_t> counts;
    while (!sample.empty()) {
        if (const std::string_view line = takeLine(sample); !trimmed(line).empty()) {
            counts.push_back(RowScanner(line, separator).next().size());
        }
    }
    return counts;
}

/// Commas also occur in titles and numbers, so any other separator wins if it runs through the table.
char detectSeparator(std::string_view text) {
    const auto isSplit = [](std::size_t cells) { return cells > 1; };
    const std::vector<std::size_t> byComma = cellCounts(text, ',');
    for (const char separator : {'\t', ';', '|'}) {
        const std::vector<std::size_t> counts = cellCounts(text, separator);
        const auto first = std::ranges::find_if(counts, isSplit) - counts.begin();
        const auto split = std::ranges::count_if(counts, isSplit);
        const bool runsThrough =
            2 * split > std::ssize(counts) - first && (split > 1 || std::ranges::count_if(byComma, isSplit) <= 1);
        // Headings that only commas split, over rows of as many cells, mean that the others are within cells.
        if (runsThrough && !(first > 0 && isSplit(byComma[first - 1]) && byComma[first - 1] == byComma[first])) {
            return separator;
        }
    }
    const std::vector<std::size_t> bySpace = cellCounts(text, ' ');
    const bool inColumns =
        bySpace.size() > 1 && isSplit(bySpace[0]) && std::ranges::count(bySpace, bySpace[0]) == std::ssize(bySpace);
    return inColumns && !isSplit(byComma[0]) ? ' ' : ',';
}

} // namespace

Sheet parseTable(std::string_view text, const std::string& name) {
    const ProblemLog log(name);
    // Excel's way of naming the separator. The line stays, as an empty row.
    std::string_view rest = text;
    const std::string_view firstLine = takeLine(rest);
    const bool declared = firstLine.size() == 5 && startsWithIgnoringCase(firstLine, "sep=");
    Sheet sheet{.separator = declared ? firstLine.back() : detectSeparator(unquotedSample(text))};
    text.remove_prefix(declared ? firstLine.size() : 0);

    RowScanner scanner(text, sheet.separator);
    std::size_t cells = 0;
    while (!scanner.atEnd()) {
        cells += sheet.rows.emplace_back(scanner.next()).size();
        if (cells > kMaxTableCells) {
            log.refuse(0, fmt::format("The table has more than {} cells.", kMaxTableCells));
        }
    }
    if (scanner.openQuote() != std::string_view::npos) {
        log.refuse(1 + static_cast<int>(std::ranges::count(text.substr(0, scanner.openQuote()), '\n')),
                   "A quotation mark opens a cell here, and none closes it.");
    }
    return sheet;
}

} // namespace pipewright
