#include "io/text/numbers.h"

#include "io/problem_log.h"
#include "io/text/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

std::size_t countLeadingDigits(std::string_view text) {
    return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// The size of the thousands separator that starts `text`, or zero.
std::size_t separatorSize(std::string_view text, char decimalMark) {
    const std::array<std::string_view, 7> separators{
        decimalMark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"};
    const auto* found = std::ranges::find_if(separators, [&](std::string_view each) { return text.starts_with(each); });
    return found == separators.end() ? 0 : found->size();
}

std::optional<double> parseWithMark(std::string_view text, char decimalMark) {
    constexpr std::string_view kTypographicMinus = "\u2212";
    text = trimmed(text);
    std::string plain;
    const auto take = [&](std::size_t count) {
        plain += text.substr(0, count);
        text.remove_prefix(count);
    };
    if (text.starts_with(kTypographicMinus)) {
        plain = "-";
        text.remove_prefix(kTypographicMinus.size());
    } else if (text.starts_with('-') || text.starts_with('+')) {
        take(1);
    }
    const std::size_t firstGroup = countLeadingDigits(text);
    const bool mayBeGrouped = firstGroup >= 1 && firstGroup <= 3 && text.front() != '0';
    take(firstGroup);
    bool grouped = false;
    while (const std::size_t separator = mayBeGrouped ? separatorSize(text, decimalMark) : 0) {
        text.remove_prefix(separator);
        if (countLeadingDigits(text) != 3) {
            return std::nullopt;
        }
        take(3);
        grouped = true;
    }
    if (text.starts_with(decimalMark)) {
        plain += '.';
        text.remove_prefix(1);
    }
    if (text.find_first_of(grouped ? ".,eE" : ".,") != std::string_view::npos) {
        return std::nullopt;
    }
    return parsePlainNumber(plain.append(text));
}

} // namespace

std::optional<double> parsePlainNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    double value = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    return error == std::errc{} && stop == end && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> parseNumber(std::string_view text, DecimalMark mark) {
    if (mark == DecimalMark::Unknown) {
        if (isAmbiguousNumber(text)) {
            return std::nullopt;
        }
        mark = decimalMarkOf(text);
    }
    return parseWithMark(text, mark == DecimalMark::Comma ? ',' : '.');
}

DecimalMark decimalMarkOf(std::string_view text) {
    const bool withPoint = parseWithMark(text, '.').has_value();
    if (withPoint == parseWithMark(text, ',').has_value()) {
        return DecimalMark::Unknown;
    }
    return withPoint ? DecimalMark::Point : DecimalMark::Comma;
}

bool isAmbiguousNumber(std::string_view text) {
    const std::optional<double> withPoint = parseWithMark(text, '.');
    const std::optional<double> withComma = parseWithMark(text, ',');
    return withPoint && withComma && *withPoint != *withComma;
}

std::string bothReadings(std::string_view text) {
    const double withPoint = parseWithMark(text, '.').value_or(0);
    const double withComma = parseWithMark(text, ',').value_or(0);
    return roundedNumberText(std::min(withPoint, withComma)) + " or " +
           roundedNumberText(std::max(withPoint, withComma));
}

std::string whyNotNumber(std::string_view text) {
    if (!isAmbiguousNumber(text)) {
        return inQuotes(text) + " is not a number";
    }
    return fmt::format("{} is ambiguous: it may be {}. Write numbers with one kind of decimal mark and no thousands "
                       "separators",
                       inQuotes(text), bothReadings(text));
}

std::string exactNumberText(double value, int shift) {
    if (value == 0) {
        return "0";
    }
    std::array<char, 32> buffer{};
    char* start = buffer.data();
    char* end = std::to_chars(start, start + buffer.size(), std::abs(value), std::chars_format::scientific).ptr;
    char* letter = std::find(start, end, 'e');
    const std::string sign = value < 0 ? "-" : "";
    std::string digits(start, letter);
    if (letter == end) {
        return sign + digits; // Not finite.
    }
    int exponent = 0;
    std::from_chars(letter + (letter[1] == '+' ? 2 : 1), end, exponent);
    exponent += shift;
    if (exponent < -7 || exponent > 15) {
        return fmt::format("{}{}e{}", sign, digits, exponent);
    }
    std::erase(digits, '.');
    if (exponent < 0) {
        return sign + "0." + std::string(static_cast<std::size_t>(-exponent - 1), '0') + digits;
    }
    const std::size_t wholeDigits = static_cast<std::size_t>(exponent) + 1;
    if (digits.size() > wholeDigits) {
        digits.insert(wholeDigits, ".");
    } else {
        digits.resize(wholeDigits, '0');
    }
    return sign + digits;
}

std::optional<double> parseShiftedNumber(std::string_view text, int shift) {
    const std::optional<double> value = parsePlainNumber(text);
    if (!value || shift == 0) {
        return value;
    }
    const std::size_t letter = text.find_first_of("eE");
    const double exponent =
        letter == std::string_view::npos ? 0 : parsePlainNumber(text.substr(letter + 1)).value_or(0);
    return parsePlainNumber(fmt::format("{}e{:.0f}", text.substr(0, letter), exponent + shift));
}

std::string roundedNumberText(double value) {
    return fmt::format("{:.14g}", value == 0 ? 0.0 : value);
}

double roundedTo(double value, int decimals) {
    const double scale = std::pow(10, decimals);
    return std::round(value * scale) / scale + 0.0;
}

double snapped(double value) {
    const double grid = std::abs(value) < 1 ? 1e13 : 1e8;
    const double nearest = std::rint(value * grid) / grid;
    return std::abs(nearest - value) <= 5e-16 * std::abs(value) ? nearest : value;
}

} // namespace pipewright
