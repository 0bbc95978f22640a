#include "compare/comparison_text.h"

#include "widgets/number_text.h"

#include <algorithm>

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
    const auto value = row.shown(variant);
    return value ? decimalText(*value, row.decimals) : "–";
}

QString differenceText(const ComparisonRow& row, std::size_t variant, std::size_t reference) {
    const auto difference = row.shownDifference(variant, reference);
    return difference ? signedText(*difference, row.decimals) : QString();
}

Tone differenceTone(const ComparisonRow& row, std::size_t variant, std::size_t reference) {
    if (row.better == Better::Neither) {
        return Tone::Muted;
    }
    const bool higher = row.difference(variant, reference).value_or(0) > 0;
    return higher == (row.better == Better::Higher) ? Tone::Good : Tone::Error;
}

} // namespace pipewright
