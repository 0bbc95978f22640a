#include "io/tables/table.h"

#include "io/files.h"

#include <cmath>
#include <fmt/core.h>
#include <iomanip>
#include <sstream>

namespace pipewright {
namespace {

std::string csvField(const Cell& cell) {
    std::string text = cellText(cell);
    if (std::holds_alternative<double>(cell) || text.empty()) {
        return text;
    }
    if (looksLikeFormula(text)) {
        text.insert(0, "'");
    }
    // Other locales split at semicolons or tabs, so text that holds those is quoted too.
    if (text.find_first_of(",;\t\"\r\n") == std::string::npos && text.front() != ' ' && text.back() != ' ') {
        return text;
    }
    return (std::ostringstream() << std::quoted(text, '"', '"')).str();
}

} // namespace

std::string cellText(const Cell& cell) {
    if (const double* number = std::get_if<double>(&cell)) {
        return std::isfinite(*number) ? fmt::format("{:.15g}", *number == 0 ? 0.0 : *number) : "";
    }
    return std::get<std::string>(cell);
}

std::string columnLetters(std::size_t column) {
    const char last = static_cast<char>('A' + column % 26);
    return column < 26 ? std::string(1, last) : columnLetters(column / 26 - 1) + last;
}

bool looksLikeFormula(std::string_view text) {
    // Apostrophes are skipped so that text which already starts with one also survives a round trip.
    const std::size_t first = text.find_first_not_of(" \t\r\n'");
    return first != std::string_view::npos && std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

std::string toCsv(const Sheet& sheet) {
    std::string csv = "\xEF\xBB\xBF";
    for (const Row& row : sheet.rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            csv += (column > 0 ? "," : "") + csvField(row[column]);
        }
        csv += "\r\n";
    }
    return csv;
}

void saveCsv(const Sheet& sheet, const std::filesystem::path& file) {
    saveBytes(toCsv(sheet), file);
}

} // namespace pipewright
