#pragma once

#include "charts/chart_layout.h"
#include "charts/chart_theme.h"

#include <QPen>

class QPainter;

namespace pipewright {

/// The bars, lines and dots of a chart. It paints over all that is around the plot, so text comes after it.
void paintSeries(QPainter& painter, const ChartLayout& layout, const ChartTheme& theme);
QPen seriesPen(const ChartLayout& layout, const ChartTheme& theme, std::size_t series);

} // namespace pipewright
