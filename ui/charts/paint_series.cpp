#include "charts/paint_series.h"

#include "canvas/painting/theme.h"

#include <QPainter>
#include <QPainterPath>
#include <algorithm>
#include <cmath>
#include <utility>

namespace pipewright {
namespace {

/// The unbroken runs of a series as positions, with the corners of its steps. None is empty.
std::vector<QPolygonF> runsOf(const ChartLayout& layout, const ChartSeries& series) {
    std::vector<QPolygonF> runs;
    bool broken = true;
    for (const ChartPoint& point : series.points) {
        if (!std::isfinite(point.x) || !std::isfinite(point.y)) {
            broken = true;
            continue;
        }
        const QPointF position = layout.toPosition(point.x, point.y);
        if (std::exchange(broken, false)) {
            runs.emplace_back();
        } else if (series.style == SeriesStyle::Step) {
            runs.back() << QPointF(position.x(), runs.back().last().y());
        }
        runs.back() << position;
    }
    return runs;
}

void paintBars(QPainter& painter, const ChartLayout& layout, std::size_t series, const QColor& colour) {
    const double half = layout.barWidth() / 2;
    const double zero = layout.toPosition(0, 0).y();
    for (const ChartPoint& point : layout.chart().series[series].points) {
        if (const QPointF top = layout.positionOf(series, point); std::isfinite(top.y())) {
            const QRectF bar(QPointF(top.x() - half, top.y()), QPointF(top.x() + half, zero));
            painter.fillRect(bar & layout.plotArea(), colour);
        }
    }
}

void paintLine(QPainter& painter, const QPolygonF& run, const QPen& pen) {
    // Qt's time to stroke a line grows much faster than its number of points. Dashes must run on, though.
    const qsizetype mostAtOnce = pen.style() == Qt::SolidLine ? 50 : run.size();
    painter.setPen(pen);
    for (qsizetype first = 0; first + 1 < run.size(); first += mostAtOnce) {
        painter.drawPolyline(&run[first], static_cast<int>(std::min(mostAtOnce + 1, run.size() - first)));
    }
}

void paintAreaUnder(QPainter& painter, QPolygonF run, double floor, const QColor& colour) {
    constexpr int kTint = 45;
    run << QPointF(run.last().x(), floor) << QPointF(run.first().x(), floor);
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(colour, kTint));
    painter.drawPolygon(run);
}

/// Dots mark the points of a line only where they stay apart, or where a point has no neighbour to be joined to.
void paintDots(QPainter& painter, const ChartLayout& layout, const QPolygonF& run, SeriesStyle style) {
    const bool roomy = static_cast<double>(run.size()) < 1.5 * layout.plotArea().width() / layout.lineHeight();
    if (style == SeriesStyle::Scatter || run.size() == 1 || (style == SeriesStyle::MarkedLine && roomy)) {
        const double radius = layout.lineHeight() * (roomy ? 0.2 : 0.13);
        for (const QPointF& position : run) {
            if (layout.shows(position)) {
                painter.drawEllipse(position, radius, radius);
            }
        }
    }
}

} // namespace

QPen seriesPen(const ChartLayout& layout, const ChartTheme& theme, std::size_t series) {
    const SeriesStyle style = layout.chart().series[series].style;
    const bool dashed = style == SeriesStyle::DashedLine;
    const double width = layout.lineHeight() / (dashed || style == SeriesStyle::Area ? 11 : 8);
    return {theme.colourOf(layout.chart(), series), width, dashed ? Qt::DashLine : Qt::SolidLine, Qt::RoundCap,
            Qt::RoundJoin};
}

void paintSeries(QPainter& painter, const ChartLayout& layout, const ChartTheme& theme) {
    const std::vector<ChartSeries>& all = layout.chart().series;
    const double edge = layout.lineHeight() / 4; // A dot or a line on the plot's edge stays whole.
    const QRectF frame = layout.plotArea().adjusted(-edge, -edge, edge, edge);
    painter.save();
    painter.setClipRect(frame, Qt::IntersectClip);
    for (std::size_t i = 0; i < all.size(); ++i) {
        const QPen pen = seriesPen(layout, theme, i);
        if (all[i].style == SeriesStyle::Bar) {
            paintBars(painter, layout, i, pen.color());
            continue;
        }
        for (const QPolygonF& run : runsOf(layout, all[i])) {
            if (all[i].style == SeriesStyle::Area) {
                paintAreaUnder(painter, run, layout.plotArea().bottom(), pen.color());
            }
            if (all[i].style != SeriesStyle::Scatter) {
                paintLine(painter, run, pen);
            }
            painter.setPen(Qt::NoPen);
            painter.setBrush(pen.color());
            paintDots(painter, layout, run, all[i].style);
        }
    }
    painter.restore();

    // Qt 6.4 writes no clipping into an SVG file.
    QPainterPath surround;
    surround.addRect(QRectF(QPointF(), layout.size()));
    surround.addRect(frame);
    painter.fillPath(surround, theme.background);
}

} // namespace pipewright
