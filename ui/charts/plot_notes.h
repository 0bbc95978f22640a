#pragma once

class QGraphicsItem;

namespace pipewright {

class ChartPlot;

/// Adds the item that draws what Qt Charts lacks: the band of spans, values with fixed decimals over bars, and the
/// labels of limits, tags and marks, which give way to one another.
QGraphicsItem* addNotesTo(ChartPlot& plot);

} // namespace pipewright
