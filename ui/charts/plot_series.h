#pragma once

namespace pipewright {

class ChartPlot;

/// Adds Qt's series for a chart's values, limits and marks, with only those points that its size can show.
/// Of the series that make up one of the chart's, only the one for the legend has a name.
void addSeriesTo(ChartPlot& plot);

} // namespace pipewright
