#include "io/tables/numbers.h"

#include "io/problem_log.h"
#include "io/tables/headings.h"
#include "io/text/text.h"

#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

struct WrittenNumber {
    std::string digits; // With sign, marks and exponent.
    std::string unit;
};

WrittenNumber splitNumber(std::string_view cell) {
    const std::string written = withPlainWidth(cell);
    std::string text = written;
    // Most cells are bare numbers, and need no search for a currency.
    if (text.find_first_not_of("0123456789.,- ") != std::string::npos) {
        if (const std::string_view currency = currencyIn(written); !currency.empty()) {
            const std::size_t at = currency.data() - written.data();
            const bool abbreviated = at == 0 && currency.size() == 2 && written.substr(2).starts_with('.'); // Rs.
            text.erase(at, currency.size() + (abbreviated ? 1 : 0));
        }
    }
    // A unit may hold digits too, as m3/h does, so it starts at the first letter that is no exponent.
    std::size_t end = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char character = text[at];
        const bool exponent = (character == 'e' || character == 'E') && at > 0 && at == end && at + 1 < text.size() &&
                              std::string_view("+-0123456789").find(text[at + 1]) != std::string_view::npos;
        if (character >= '0' && character <= '9') {
            end = at + 1;
        } else if (!exponent && (character == '/' || isAsciiLetter(character))) {
            break;
        }
    }
    const std::string_view unit = trimmed(std::string_view(text).substr(end));
    const bool wholeAmount = isOneOf(unit, {",-", ".-", "."});
    return {std::string(trimmed(std::string_view(text).substr(0, end))), wholeAmount ? "" : std::string(unit)};
}

double plainValue(const WrittenNumber& written, std::string_view text, const NumberColumn& column) {
    DecimalMark mark = column.mark;
    if (mark == DecimalMark::Unknown && isAmbiguousNumber(written.digits)) {
        if (!column.commaSeparated || written.digits.find(',') != std::string::npos) {
            throw InputError(
                fmt::format("{} may be {}. Choose the decimal mark", inQuotes(text), bothReadings(written.digits)));
        }
        mark = DecimalMark::Point;
    }
    if (const std::optional<double> number = parseNumber(written.digits, mark)) {
        return *number;
    }
    if (parseNumber(written.digits)) {
        throw InputError(fmt::format("{} is not a number with a decimal {}", inQuotes(text),
                                     mark == DecimalMark::Comma ? "comma" : "point"));
    }
    throw InputError(inQuotes(text) + " is not a number");
}

} // namespace

bool looksLikeNumber(const Cell& cell) {
    const std::string* text = std::get_if<std::string>(&cell);
    if (text == nullptr) {
        return true;
    }
    const WrittenNumber written = splitNumber(*text);
    return written.unit.size() <= 4 &&
           (parseNumber(written.digits, DecimalMark::Point) || parseNumber(written.digits, DecimalMark::Comma));
}

DecimalMark provenDecimalMark(const Records& records, std::span<const std::size_t> columns) {
    DecimalMark proven = DecimalMark::Unknown;
    for (const Record& row : records.rows) {
        for (const std::size_t column : columns) {
            const std::string* text = std::get_if<std::string>(&row.cells[column]);
            if (text == nullptr || text->find_first_of(".,") == std::string::npos) {
                continue;
            }
            if (const DecimalMark mark = decimalMarkOf(splitNumber(*text).digits); mark != DecimalMark::Unknown) {
                if (proven != DecimalMark::Unknown && mark != proven) {
                    return DecimalMark::Unknown;
                }
                proven = mark;
            }
        }
    }
    return proven;
}

double readNumber(const Cell& cell, const NumberColumn& column) {
    const std::string* text = std::get_if<std::string>(&cell);
    const WrittenNumber written = text != nullptr ? splitNumber(*text) : WrittenNumber{};
    const double number = text != nullptr ? plainValue(written, *text, column) : std::get<double>(cell);
    const std::optional<Unit> own = written.unit.empty() ? std::nullopt : unitNamed(written.unit, column.quantity);
    if (!own && !written.unit.empty()) {
        throw InputError(inQuotes(cellText(cell)) + " is not a number" +
                         (columnUnits(column.quantity).empty() ? "" : " in a known unit"));
    }
    constexpr double kLargest = 1e15;
    const double value = number / (own ? own->factor : column.factor);
    if (!(std::abs(value) < kLargest)) {
        throw InputError(inQuotes(cellText(cell)) + " is too large");
    }
    return snapped(value);
}

} // namespace pipewright
