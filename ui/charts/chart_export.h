#pragma once

#include "charts/chart.h"

class QFont;
class QPainter;

namespace pipewright {

/// Paints a chart from the painter's origin, in the colours for white paper. Only the GUI thread may call it.
void paintChart(QPainter& painter, const Chart& chart, const QFont& font, QSizeF size,
                std::optional<QRectF> range = {});

/// Writes a picture (.png, .svg), dark on white, or the points (.csv), by the file's suffix.
/// Throws an InputError, and leaves the earlier file whole, if it fails.
void exportChart(const Chart& chart, const QString& file, std::optional<QRectF> range = {});

} // namespace pipewright
