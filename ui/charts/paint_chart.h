#pragma once

#include "charts/chart_layout.h"
#include "charts/chart_theme.h"

class QPainter;

namespace pipewright {

/// Paints a chart from the painter's origin, on a screen, a picture or a page. Any thread may call it.
void paintChart(QPainter& painter, const ChartLayout& layout, const ChartTheme& theme = {});

} // namespace pipewright
