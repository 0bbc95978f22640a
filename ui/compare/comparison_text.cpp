#include "compare/comparison_text.h"

#include "widgets/number_text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace pipewright {

QString decimalText(double value, int decimals) {
    return fixedText(value, decimals).replace('-', "−");
}

QString signedText(double value, int decimals) {
    const QString text = decimalText(value, decimals);
    return value > 0 && text != decimalText(0, decimals) ? '+' + text : text;
}

bool isTelling(const ComparisonRow& row, const Comparison& comparison) {
    const ComparisonRow& total = comparison.total();
    const bool isPart = row.group == total.group && &row != &total;
    const bool hasValue =
        std::ranges::any_of(row.values, [&](const auto& value) { return value && (!isPart || *value != 0); });
    return hasValue && !(isPart && row.values == total.values);
}

QString groupHeading(const ComparisonRow& row) {
    return toQt(row.group == kLengthGroup ? row.group + " (" + row.unit + ")" : row.group);
}

QString rowHeading(const ComparisonRow& row) {
    return toQt(row.group == kLengthGroup ? row.label : row.heading());
}

QString valueText(const ComparisonRow& row, std::size_t variant) {
    const auto& value = row.values.at(variant);
    return value ? decimalText(*value * row.factor, row.decimals) : "–";
}

QString differenceText(const ComparisonRow& row, std::size_t variant, std::size_t reference) {
    if (!row.difference(variant, reference)) {
        return {};
    }
    // Of the values as they are shown, so that a reader who subtracts them gets the same.
    const double scale = std::pow(10, row.decimals);
    const auto shown = [&](std::size_t i) { return std::round(row.values[i].value_or(0) * row.factor * scale); };
    const double difference = shown(variant) - shown(reference);
    return difference == 0 ? QString() : signedText(difference / scale, row.decimals);
}

Tone differenceTone(const ComparisonRow& row, std::size_t variant, std::size_t reference) {
    if (row.better == Better::Neither) {
        return Tone::Muted;
    }
    const bool higher = row.difference(variant, reference).value_or(0) > 0;
    return higher == (row.better == Better::Higher) ? Tone::Good : Tone::Error;
}

Tone toneOf(VariantState state) {
    constexpr std::array kTones{Tone::Muted, Tone::Good, Tone::Error, Tone::Warning};
    return kTones.at(static_cast<std::size_t>(state));
}

} // namespace pipewright
