#pragma once

#include <QPen>

class QPainter;

// The one use of Qt Charts. It is given no text, since it would read the user's names as HTML.
namespace pipewright {

class ChartFigure;

/// Draws the figure's series.
void paintPlot(QPainter& painter, const ChartFigure& figure);
QPen seriesPen(const ChartFigure& figure, std::size_t series);

} // namespace pipewright
