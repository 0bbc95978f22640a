#include "summary_text.h"

#include "io/text/text.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace pipewright::cli {

std::string SummaryUnits::heading(std::string_view name, Quantity quantity) const {
    return fmt::format("{} ({})", name, unitOf(quantity, flowUnit).symbol);
}

std::string SummaryUnits::cell(std::optional<double> value, Quantity quantity) const {
    if (!value) {
        return "-";
    }
    const Unit unit = unitOf(quantity, flowUnit);
    const std::string text = fmt::format("{:.{}f}", *value * unit.factor, unit.decimals);
    const bool isMinusZero = text.starts_with('-') && text.find_first_not_of("-0.") == std::string::npos;
    return text.substr(isMinusZero ? 1 : 0);
}

std::string moneyText(double amount) {
    if (!(amount >= 1000) || !std::isfinite(amount)) {
        return fmt::format("{:.{}f}", amount, amount == std::floor(amount) ? 0 : 2);
    }
    std::string text = fmt::format("{:.0f}", amount);
    for (std::size_t end = text.size(); end > 3; end -= 3) {
        text.insert(end - 3, ",");
    }
    return text;
}

std::string sentenceList(std::string_view heading, const std::vector<std::string>& sentences) {
    std::string text = sentences.empty() ? "" : fmt::format("\n{}\n", heading);
    for (const std::string& sentence : sentences) {
        text += fmt::format("  {}\n", sentence);
    }
    return text;
}

std::string tableText(const TableRows& rows, std::size_t textColumns) {
    std::vector<std::size_t> widths;
    for (const std::vector<std::string>& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], characterCount(row[column]));
        }
    }
    std::string text;
    for (const std::vector<std::string>& row : rows) {
        std::string line;
        for (std::size_t column = 0; column < row.size(); ++column) {
            const std::string padding(widths[column] - characterCount(row[column]), ' ');
            line += column < textColumns ? row[column] + padding : padding + row[column];
            line += "  ";
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

} // namespace pipewright::cli
