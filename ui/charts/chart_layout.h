#pragma once

#include "charts/chart.h"

#include <QFont>
#include <QRectF>

namespace pipewright {

/// Round values along an axis, with the size of the step between them.
struct AxisTicks {
    double step = 1;
    std::vector<double> values;
    QStringList labels;
};

/// The values that show all of a chart, from the least x and y to the greatest.
QRectF wholeRange(const Chart& chart);

/// Where the parts of a chart are at one size. The chart must outlive it.
class ChartLayout {
public:
    /// The share of a category that its bars fill together.
    static constexpr double kBarsShare = 0.6;
    /// The room for a sample of a series before its name in the legend, in lines.
    static constexpr double kSwatchWidth = 1.9;

    /// `range` is the part to show, in the chart's values; the default shows all.
    ChartLayout(const Chart& chart, const QFont& font, QSizeF size, std::optional<QRectF> range = {});

    const Chart& chart() const { return chart_; }
    const QFont& font() const { return font_; }
    QSizeF size() const { return size_; }
    /// The height of a line of text, which every distance is measured in.
    double lineHeight() const { return line_; }
    QRectF plotArea() const { return plot_; }
    QRectF range() const { return range_; }
    const AxisTicks& xTicks() const { return xTicks_; }
    const AxisTicks& yTicks() const { return yTicks_; }
    /// By series; empty for one that is not listed.
    const std::vector<QRectF>& legend() const { return legend_; }

    QPointF toPosition(double x, double y) const;
    QPointF toValue(QPointF position) const;
    /// Whether a position is in the plot or on its edge.
    bool shows(QPointF position) const;
    /// Where a point is drawn: for a bar, the middle of its top.
    QPointF positionOf(std::size_t series, const ChartPoint& point) const;
    QRectF areaOf(const ChartSpan& span) const;
    double barWidth() const;

private:
    double layOutLegend();
    void layOutPlot(double legendBottom);

    const Chart& chart_;
    QFont font_;
    QSizeF size_;
    double line_;
    QRectF range_;
    QRectF plot_;
    AxisTicks xTicks_;
    AxisTicks yTicks_;
    std::vector<QRectF> legend_;
};

} // namespace pipewright
