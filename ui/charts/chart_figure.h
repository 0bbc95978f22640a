#pragma once

#include "charts/chart.h"

#include <QColor>
#include <QFont>
#include <QRectF>

class QPainter;
class QPalette;

namespace pipewright {

struct ChartTheme {
    QFont font;
    QColor background = Qt::white;
    QColor text = QColor(0x22, 0x2b, 0x35);

    static ChartTheme of(const QPalette& palette, const QFont& font);
    /// Dark on white, with text of this height in the figure's own units.
    static ChartTheme forPaper(QFont font, int textHeight);

    /// A blend from the background (0) to the text's colour (1).
    QColor shade(double strength) const;
    QColor colourOf(const Chart& chart, std::size_t series) const;
    QColor colourOf(SeriesColour colour) const;
};

/// Round values along an axis, with the size of the step between them.
struct AxisTicks {
    double step = 1;
    std::vector<double> values;
    QStringList labels;
};

/// A chart laid out at one size, ready to paint on any device. Only for the GUI thread, as Qt Charts is.
class ChartFigure {
public:
    /// `range` is the part to show, in the chart's values; the default shows all.
    ChartFigure(Chart chart, ChartTheme theme, QSizeF size, std::optional<QRectF> range = {});

    void paint(QPainter& painter) const;

    const Chart& chart() const { return chart_; }
    const ChartTheme& theme() const { return theme_; }
    QSizeF size() const { return size_; }
    /// The height of a line of text, which every distance is measured in.
    double lineHeight() const { return line_; }
    QRectF plotArea() const { return plot_; }
    /// From the least x and y to the greatest.
    QRectF range() const { return range_; }

    QPointF toPosition(double x, double y) const;
    QPointF toValue(QPointF position) const;
    /// Where a point is drawn: for a bar, the middle of its top.
    QPointF positionOf(std::size_t series, const ChartPoint& point) const;
    QRectF areaOf(const ChartSpan& span) const;
    double barWidth() const;

    /// The share of a category that its bars fill together.
    static constexpr double kBarsShare = 0.6;

private:
    void layOut();
    double layOutLegend();
    void paintGrid(QPainter& painter) const;
    void paintAxes(QPainter& painter) const;
    void paintLegend(QPainter& painter) const;
    void paintSpans(QPainter& painter) const;
    void paintLimits(QPainter& painter) const;
    void paintMarks(QPainter& painter) const;
    void paintTags(QPainter& painter) const;
    void paintBarValues(QPainter& painter) const;

    Chart chart_;
    ChartTheme theme_;
    QSizeF size_;
    double line_;
    QRectF range_;
    QRectF plot_;
    AxisTicks xTicks_;
    AxisTicks yTicks_;
    std::vector<QRectF> legend_; // By series; empty for one that is not listed.
};

} // namespace pipewright
