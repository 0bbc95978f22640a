#pragma once

#include "charts/chart.h"

#include <QRectF>

namespace pipewright {

/// Writes a picture (.png, .svg), dark on white, or the points (.csv), by the file's suffix.
/// Throws an InputError, and leaves the earlier file whole, if it fails.
void exportChart(const Chart& chart, const QString& file, std::optional<QRectF> range = {});

} // namespace pipewright
