#pragma once

#include "study/comparison.h"
#include "widgets/tones.h"

#include <QString>

// A comparison's cells as the window and the report show them.
namespace pipewright {

/// In the user's locale, with a true minus sign, and none before a zero.
QString decimalText(double value, int decimals);
/// The same with a plus sign where it is above zero.
QString signedText(double value, int decimals);

/// False for a figure that no variant has, and for a part of the cost that is nothing or is all of it.
bool isTelling(const ComparisonRow& row, const Comparison& comparison);
/// Lengths give their unit once, in the heading of their group.
QString groupHeading(const ComparisonRow& row);
QString rowHeading(const ComparisonRow& row);

/// A dash where there is no value.
QString valueText(const ComparisonRow& row, std::size_t variant);
/// Empty where there is no difference to show.
QString differenceText(const ComparisonRow& row, std::size_t variant, std::size_t reference);
Tone differenceTone(const ComparisonRow& row, std::size_t variant, std::size_t reference);

} // namespace pipewright
