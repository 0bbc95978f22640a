#pragma once

#include <QColor>
#include <QFont>
#include <array>

namespace pipewright {

/// The colours of a map. Each ramp changes steadily in lightness, so it reads without colour vision and in grey print.
struct MapTheme {
    using Ramp = std::array<QColor, 5>;

    QColor paper;
    QColor grid;
    QColor ink;
    QColor mutedInk;
    QColor plain; // An element that has no value.
    QColor faint; // An element that an override leaves out.
    QColor source;
    QColor accent;
    QColor violation;
    QColor binding;
    QColor incident;            // A fire or a burst.
    QColor newWork;             // The band under it, where there are existing pipes too.
    std::array<QColor, 5> work; // In the order of PipeWork.
    Ramp nodeRamp;
    Ramp linkRamp;

    static const MapTheme& light();
    static const MapTheme& dark();
};

/// `share` runs from 0 to 1.
QColor rampColour(const MapTheme::Ramp& ramp, double share);
QColor withAlpha(QColor colour, int alpha);

/// Unhinted, so that text is as wide on paper as it was measured.
QFont mapFont(int pixels = 11);

} // namespace pipewright
