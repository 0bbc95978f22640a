#pragma once

#include "widgets/tones.h"

#include <QString>
#include <optional>

namespace pipewright {

struct Evaluation;

/// The lowest pressure of every loading, fire and burst, in words.
struct LowestPressure {
    QString figure;   // "14.0 m at J7"
    QString loading;  // Its name, if there are others.
    QString sentence; // With the case, and the limit that holds just there.
    Tone tone = Tone::Normal;
};

/// Nothing if no junction has a pressure.
std::optional<LowestPressure> lowestPressureOf(const Evaluation& evaluation);

} // namespace pipewright
