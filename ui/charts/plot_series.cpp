// Qt's series for a chart's values, limits and marks, with only those points that its size can show.
// Of the series that make up one of the chart's, only the one for the legend has a name.
#include "canvas/painting/theme.h"
#include "charts/chart_plot.h"

#include <QAreaSeries>
#include <QBarSeries>
#include <QBarSet>
#include <QLineSeries>
#include <QScatterSeries>
#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace pipewright {
namespace {

using Points = QList<QPointF>;

class SeriesMaker {
public:
    explicit SeriesMaker(ChartPlot& plot) : plot_(plot), chart_(plot.chart()), range_(plot.range()) {}

    void addAll() {
        addBars();
        for (std::size_t i = 0; i < chart_.series.size(); ++i) {
            if (!chart_.series[i].isBar() && !chart_.series[i].points.empty()) {
                addLinesAndDots(chart_.series[i], plot_.colours().colourOf(chart_, i));
            }
        }
        for (const ChartLimit& limit : chart_.limits) {
            const Points ends = limit.vertical ? Points{{limit.value, range_.top()}, {limit.value, range_.bottom()}}
                                               : Points{{range_.left(), limit.value}, {range_.right(), limit.value}};
            plot_.addSeries(line(ends, QPen(plot_.colours().colourOf(limit), plot_.lineHeight() / 13, Qt::DashLine)));
        }
        Points ringed;
        for (const ChartMark& mark : chart_.marks) {
            ringed << QPointF(mark.x, mark.y);
        }
        if (!ringed.isEmpty()) {
            plot_.addSeries(dots(ringed, 0.72, QPen(plot_.colours().text, plot_.lineHeight() / 10), Qt::transparent));
        }
    }

private:
    void addBars() {
        auto bars = std::make_unique<QBarSeries>();
        bars->setBarWidth(ChartPlot::kBarsShare);
        for (std::size_t i = 0; i < chart_.series.size(); ++i) {
            if (chart_.series[i].isBar()) {
                QList<double> heights;
                for (const ChartPoint& point : chart_.series[i].points) {
                    heights.resize(std::max<qsizetype>(heights.size(), qRound(point.x) + 1));
                    heights[qRound(point.x)] = std::isfinite(point.y) ? point.y * chart_.y.factor : 0;
                }
                auto* set = new QBarSet(heights.isEmpty() ? QString() : chart_.series[i].name.toHtmlEscaped());
                set->append(heights);
                set->setPen(Qt::NoPen);
                set->setBrush(plot_.colours().colourOf(chart_, i));
                bars->append(set);
            }
        }
        if (bars->count() > 0) {
            plot_.addSeries(bars.release());
        }
    }

    void addLinesAndDots(const ChartSeries& series, const QColor& colour) {
        constexpr int kAreaTint = 45;
        QString name = series.name.toHtmlEscaped();
        const auto addNamed = [&](QXYSeries* part) {
            part->setName(std::exchange(name, {}));
            plot_.addSeries(part);
        };
        const SeriesStyle style = series.style;
        const bool dashed = style == SeriesStyle::DashedLine;
        const QPen pen(colour, plot_.lineHeight() / (dashed || style == SeriesStyle::Area ? 11 : 8),
                       dashed ? Qt::DashLine : Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
        // Dots mark the points of a line only where they stay apart, or where a point has no neighbour.
        const bool roomy = static_cast<double>(series.points.size()) < 1.4 * plot_.size().width() / plot_.lineHeight();
        Points dotted;
        for (const Points& run : runsOf(series)) {
            if (style == SeriesStyle::Area) {
                auto* area = new QAreaSeries(line(thinned(run), pen));
                area->upperSeries()->setParent(area);
                area->setPen(Qt::NoPen);
                area->setBrush(withAlpha(colour, kAreaTint));
                plot_.addSeries(area);
            }
            if (style != SeriesStyle::Scatter) {
                addNamed(line(thinned(run), pen));
            }
            if (style == SeriesStyle::Scatter || run.size() == 1 || (style == SeriesStyle::MarkedLine && roomy)) {
                dotted << run;
            }
        }
        if (!dotted.isEmpty()) {
            addNamed(dots(dotted, roomy ? 0.4 : 0.26, Qt::NoPen, colour));
        }
    }

    /// The column of pixels that x is in. All that is left of the plot is one column, and so is all to its right.
    int columnOf(double x) const {
        const double width = plot_.size().width();
        return qFloor(std::clamp((x - range_.left()) / range_.width() * width, -1.0, width + 1));
    }

    /// The unbroken runs of a series, with the corners of its steps. A break too narrow to see is none.
    std::vector<Points> runsOf(const ChartSeries& series) const {
        std::vector<Points> runs;
        bool broken = false;
        for (const ChartPoint& point : series.points) {
            if (!std::isfinite(point.x) || !std::isfinite(point.y)) {
                broken = true;
                continue;
            }
            if (runs.empty() || (broken && std::abs(columnOf(point.x) - columnOf(runs.back().last().x())) > 2)) {
                runs.emplace_back();
            } else if (series.style == SeriesStyle::Step) {
                runs.back() << QPointF(point.x, runs.back().last().y());
            }
            runs.back() << QPointF(point.x, point.y);
            broken = false;
        }
        return runs;
    }

    /// The first, lowest, highest and last point in each column, which look the same as all of them.
    Points thinned(const Points& run) const {
        Points kept;
        for (auto first = run.begin(); first != run.end();) {
            const auto end =
                std::find_if(first, run.end(), [this, column = columnOf(first->x())](const QPointF& point) {
                    return columnOf(point.x()) != column;
                });
            const auto [lowest, highest] = std::ranges::minmax_element(first, end, {}, &QPointF::y);
            for (const auto point : std::set{first, lowest, highest, end - 1}) {
                kept << *point;
            }
            first = end;
        }
        return kept;
    }

    QPointF shown(QPointF value) const { return {value.x() * chart_.x.factor, value.y() * chart_.y.factor}; }

    QLineSeries* line(Points points, const QPen& pen) const {
        std::ranges::transform(points, points.begin(), [this](QPointF point) { return shown(point); });
        auto* series = new QLineSeries;
        series->replace(points);
        series->setPen(pen);
        return series;
    }

    /// Qt makes an item of each dot, so those that others all but hide are left out.
    QScatterSeries* dots(const Points& points, double linesAcross, const QPen& pen, const QColor& fill) const {
        const double diameter = linesAcross * plot_.lineHeight();
        const double cell = diameter / 3;
        Points kept;
        std::set<std::pair<int, int>> taken;
        for (const QPointF& point : points) {
            const double height = (point.y() - range_.top()) / range_.height() * plot_.size().height();
            if (range_.contains(point) &&
                taken.emplace(qFloor(columnOf(point.x()) / cell), qFloor(height / cell)).second) {
                kept << shown(point);
            }
        }
        auto* series = new QScatterSeries;
        series->replace(kept);
        series->setMarkerSize(diameter);
        series->setPen(pen);
        series->setBrush(fill);
        return series;
    }

    ChartPlot& plot_;
    const Chart& chart_;
    QRectF range_;
};

} // namespace

void ChartPlot::addAllSeries() {
    SeriesMaker(*this).addAll();
}

} // namespace pipewright
