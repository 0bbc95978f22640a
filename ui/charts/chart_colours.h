#pragma once

#include "charts/chart.h"

#include <QColor>

class QPalette;

namespace pipewright {

/// The colours of a chart. By default they are those for white paper.
struct ChartColours {
    QColor background = Qt::white;
    QColor text = QColor(0x22, 0x2b, 0x35);

    static ChartColours of(const QPalette& palette);

    /// A blend from the background (0) to the text's colour (1).
    QColor shade(double strength) const;
    QColor colourOf(const Chart& chart, std::size_t series) const;
    QColor colourOf(SeriesColour colour) const;
    QColor colourOf(const ChartLimit& limit) const {
        return limit.vertical ? shade(0.7) : colourOf(SeriesColour::Warning);
    }
};

} // namespace pipewright
