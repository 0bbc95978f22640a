#pragma once

#include "model/units.h"

#include <QString>

namespace pipewright {

inline double hoursOf(Seconds time) {
    return static_cast<double>(time) / kSecondsPerHour;
}

/// The time since the start, with the day and the clock time where they differ from it: "30:00 (day 2, 6:00)".
QString momentText(Seconds time, const Times& times);

/// Hours, h:mm or h:mm:ss, in the user's locale. Nothing if it is none of these.
std::optional<Seconds> parseElapsed(const QString& text);

} // namespace pipewright
