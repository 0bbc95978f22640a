#pragma once

#include "charts/chart_colours.h"

#include <QChart>

namespace pipewright {

/// A Chart as a QChart of one size and zoom, which is made anew when either changes. The Chart must outlive it.
/// It is for the GUI thread alone: Qt Charts measures all text with one shared item.
class ChartPlot : public QChart {
public:
    /// The share of a category that its bars fill together.
    static constexpr double kBarsShare = 0.66;

    /// `zoom` is the part to show, in the chart's values; the default shows all.
    ChartPlot(const Chart& chart, const QFont& font, QSizeF size, std::optional<QRectF> zoom = {},
              const ChartColours& colours = {});

    const Chart& chart() const { return chart_; }
    const ChartColours& colours() const { return colours_; }
    /// The height of a line of text, which every distance is measured in.
    double lineHeight() const { return line_; }
    QRectF range() const { return range_; }
    QGraphicsItem& notes() const { return *notes_; }

    QPointF toPosition(double x, double y) const { return toPosition_.map(QPointF(x, y)); }
    QPointF toValue(QPointF position) const;
    /// Whether a position is in the plot or on its edge.
    bool shows(QPointF position) const;
    /// Where a point is drawn: for a bar, the middle of its top.
    QPointF positionOf(std::size_t series, const ChartPoint& point) const;
    QRectF areaOf(const ChartSpan& span) const;
    double barWidth() const;

private:
    void addAllSeries();
    double placeLegend();
    void addAxes(QSizeF room);
    void addNotes();

    const Chart& chart_;
    ChartColours colours_;
    double line_;
    QRectF range_;
    QTransform toPosition_;
    QGraphicsItem* notes_ = nullptr;
};

} // namespace pipewright
