#pragma once

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

// Tables as spreadsheets hold them. This header writes them as CSV; the others read those that people make, finding the
// separator, the row of headings, the units and the decimal mark.
namespace pipewright {

/// Text or a number. Empty text is an empty cell, and a number that is not finite is written as one.
using Cell = std::variant<std::string, double>;
using Row = std::vector<Cell>;

struct Sheet {
    std::string name;
    std::vector<Row> rows; // For writing, the first holds the headings. Rows may differ in length.
    char separator = 0;    // Of the text file that it was read from, if any.
    bool operator==(const Sheet&) const = default;
};

/// The content of a spreadsheet file. A CSV file holds one sheet; see gis/xlsx.h for several.
using Workbook = std::vector<Sheet>;

/// A number has a decimal point whatever the locale, and up to 15 digits, which is what spreadsheets keep.
std::string cellText(const Cell& cell);

/// A spreadsheet's name for a column that is counted from 0: A, B, ..., Z, AA.
std::string columnLetters(std::size_t column);

/// UTF-8 with a byte-order mark, so that Excel reads it as such. Text that a spreadsheet would run as a formula,
/// such as =1+1, gets a leading apostrophe, which the table reader takes off again.
std::string toCsv(const Sheet& sheet);

/// Replaces the file atomically, or throws an InputError that names the cause.
void saveCsv(const Sheet& sheet, const std::filesystem::path& file);

/// Whether a spreadsheet would take this text for a formula.
bool looksLikeFormula(std::string_view text);

} // namespace pipewright
