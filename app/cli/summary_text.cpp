#include "summary_text.h"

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

std::string countText(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

} // namespace pipewright::cli
