#include "io/tables/records.h"

#include "io/size_limits.h"
#include "io/tables/headings.h"
#include "io/tables/numbers.h"
#include "io/text/text.h"
#include "model/diagnostic.h"

#include <algorithm>
#include <fmt/core.h>
#include <map>

namespace pipewright {
namespace {

std::size_t filledCells(const Row& row) {
    return row.size() - std::ranges::count_if(row, isBlank);
}

std::size_t usedWidth(const Row& row) {
    return std::find_if_not(row.rbegin(), row.rend(), isBlank).base() - row.begin();
}

bool isUnitCell(const Cell& cell) {
    const std::string text = cellText(cell);
    const auto names = [&](Quantity quantity) { return unitNamed(text, quantity).has_value(); };
    return names(Quantity::Length) || names(Quantity::Diameter) || names(Quantity::Flow) || names(Quantity::Pressure) ||
           names(Quantity::CostPerLength) || (!text.empty() && currencyIn(text) == text);
}

bool isUnitRow(const Row& row) {
    const auto saysNothing = [](const Cell& cell) { return foldedWord(cellText(cell)).empty(); };
    return std::ranges::any_of(row, isUnitCell) &&
           std::ranges::all_of(row, [&](const Cell& cell) { return saysNothing(cell) || isUnitCell(cell); });
}

/// The most common count of filled cells, which is that of the data.
std::size_t usualFill(std::span<const Row> rows) {
    std::map<std::size_t, int> tally;
    for (const Row& row : rows) {
        ++tally[filledCells(row)];
    }
    std::size_t usual = 1;
    int most = 0;
    for (const auto& [filled, count] : tally) {
        if (filled > 1 && count >= most) {
            usual = filled;
            most = count;
        }
    }
    return usual;
}

bool hasNumber(const Row& row) {
    return std::ranges::any_of(row, looksLikeNumber);
}

/// The first full row with a number. One that has a row of words under it is a date or a reference above the headings.
std::size_t findDataStart(std::span<const Row> rows) {
    const std::size_t usual = usualFill(rows);
    const auto isFull = [&](const Row& row) { return filledCells(row) >= usual; };
    for (auto row = rows.begin(); row != rows.end(); ++row) {
        if (isFull(*row) && hasNumber(*row)) {
            const auto next = std::find_if(row + 1, rows.end(), isFull);
            if (next == rows.end() || hasNumber(*next) || std::any_of(rows.begin(), row, isFull)) {
                return row - rows.begin();
            }
        }
    }
    return rows.size();
}

std::vector<std::string> headingsOf(const Row& names, const Row& units, std::size_t width) {
    std::vector<std::string> headings;
    for (std::size_t column = 0; column < width; ++column) {
        std::string heading(trimmed(column < names.size() ? cellText(names[column]) : ""));
        std::ranges::replace(heading, '\n', ' ');
        if (heading.empty()) {
            heading = "Column " + columnLetters(column);
        }
        if (column < units.size() && isUnitCell(units[column])) {
            const std::string unit = cellText(units[column]);
            heading += unit.find_first_of("([") == 0 ? " " + unit : " (" + unit + ")";
        }
        headings.push_back(std::move(heading));
    }
    return headings;
}

} // namespace

bool isBlank(const Cell& cell) {
    const std::string* text = std::get_if<std::string>(&cell);
    return text != nullptr && trimmed(*text).empty();
}

int findHeadingRow(const Sheet& sheet) {
    constexpr std::size_t kSampledRows = 200;
    const std::span<const Row> rows(sheet.rows.data(), std::min(sheet.rows.size(), kSampledRows));
    const std::size_t dataStart = findDataStart(rows);
    // Headings are the fullest row of words above the data. Of equals the last, which is under any notes, unless that
    // starts with something like an ID, or the data are words too.
    int best = 0;
    std::size_t bestFill = 0;
    for (std::size_t index = 0; index < dataStart; ++index) {
        const Row& row = rows[index];
        const std::size_t fill = filledCells(row);
        if (fill == 0 || fill < bestFill || hasNumber(row) || (best > 0 && isUnitRow(row))) {
            continue;
        }
        const bool startsWithId = cellText(row.front()).find_first_of("0123456789") != std::string::npos;
        if (fill > bestFill || (dataStart < rows.size() && !startsWithId)) {
            best = static_cast<int>(index) + 1;
            bestFill = fill;
        }
    }
    const bool onlyTitle = bestFill == 1 && dataStart < rows.size() && filledCells(rows[dataStart]) > 1;
    return onlyTitle ? 0 : best;
}

Records recordsOf(const Sheet& sheet, int headingRow) {
    const std::vector<Row>& rows = sheet.rows;
    std::size_t start = std::clamp<std::size_t>(std::max(headingRow, 0), 0, rows.size());
    const Row none;
    const Row& names = start > 0 ? rows[start - 1] : none;
    const Row& units = start > 0 && start < rows.size() && isUnitRow(rows[start]) ? rows[start++] : none;

    std::size_t width = usedWidth(names);
    std::size_t count = 0;
    for (std::size_t index = start; index < rows.size(); ++index) {
        width = std::max(width, usedWidth(rows[index]));
        count += usedWidth(rows[index]) > 0 ? 1 : 0;
    }
    if (count * width > kMaxTableCells) {
        throw InputError(fmt::format("The table has more than {} cells.", kMaxTableCells));
    }

    Records records{.headings = headingsOf(names, units, width), .commaSeparated = sheet.separator == ','};
    for (std::size_t index = start; index < rows.size(); ++index) {
        const std::size_t used = usedWidth(rows[index]);
        if (used == 0 || rows[index] == names) { // Printed lists repeat their headings on each page.
            continue;
        }
        Record& record = records.rows.emplace_back(Record{.number = static_cast<int>(index) + 1, .cells = rows[index]});
        record.cells.resize(width);
        if (sheet.separator != 0 && !names.empty() && used > names.size()) {
            record.fault = fmt::format("It has {} cells under {} headings.{}", used, names.size(),
                                       records.commaSeparated ? " A number or name with a comma needs quotes." : "");
        }
    }
    return records;
}

} // namespace pipewright
