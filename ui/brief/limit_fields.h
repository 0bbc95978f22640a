#pragma once

#include "forms/value_format.h"

namespace pipewright {

/// One number of a set of limits, as the brief's form and the table of loadings both offer it.
struct LimitField {
    QString key;
    QString name;
    QString help;
    ValueFormat format;
    Limit Limits::*member = nullptr;
    double lifted = 0; // The infinity that stands for "none".
};

/// The least pressure comes first.
std::vector<LimitField> limitFields();

/// The limit that was typed. "none" gives `lifted`, the infinity on the side that every value meets.
Limit limitIn(const PropertyValue& value, double lifted);

} // namespace pipewright
