#pragma once

#include "model/units.h"

#include <QString>

// Numbers as the user reads and types them: in the project's units and the user's locale.
namespace pipewright {

/// A value that rounds to zero has no sign.
QString fixedText(double value, int decimals);
QString unitSymbol(Quantity quantity, FlowUnit flowUnit);
/// With the unit's usual decimals, and no symbol.
QString numberText(double value, Quantity quantity, FlowUnit flowUnit);
QString quantityText(double value, Quantity quantity, FlowUnit flowUnit);
/// For an editor: every digit that was typed, and no grouping.
QString editText(double value, Quantity quantity, FlowUnit flowUnit);
/// The model value of typed or pasted text, or nothing if it is not a finite number.
std::optional<double> parseQuantity(const QString& text, Quantity quantity, FlowUnit flowUnit);
QString costText(double cost, const std::string& currency = {});

inline QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

} // namespace pipewright
