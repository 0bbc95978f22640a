#include "charts/chart_plot.h"

#include "charts/chart_figure.h"

#include <QAreaSeries>
#include <QBarSeries>
#include <QBarSet>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QLineSeries>
#include <QPainter>
#include <QScatterSeries>
#include <QValueAxis>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

/// The unbroken runs of a series, with the corners of its steps.
QList<QList<QPointF>> runsOf(const ChartSeries& series) {
    QList<QList<QPointF>> runs(1);
    for (const ChartPoint& point : series.points) {
        if (!std::isfinite(point.x) || !std::isfinite(point.y)) {
            if (!runs.last().isEmpty()) {
                runs.emplaceBack();
            }
            continue;
        }
        if (series.style == SeriesStyle::Step && !runs.last().isEmpty()) {
            runs.last() << QPointF(point.x, runs.last().last().y());
        }
        runs.last() << QPointF(point.x, point.y);
    }
    return runs;
}

class PlotBuilder {
public:
    PlotBuilder(QChart& plot, const ChartFigure& figure)
        : plot_(plot), figure_(figure), x_(addAxis(Qt::AlignBottom)), y_(addAxis(Qt::AlignLeft)) {}

    void build() {
        const Chart& chart = figure_.chart();
        addBars();
        for (std::size_t i = 0; i < chart.series.size(); ++i) {
            if (chart.series[i].style != SeriesStyle::Bar) {
                for (const QList<QPointF>& run : runsOf(chart.series[i])) {
                    addRun(i, run);
                }
            }
        }
        x_->setRange(figure_.range().left(), figure_.range().right());
        y_->setRange(figure_.range().top(), figure_.range().bottom());
    }

private:
    QValueAxis* addAxis(Qt::Alignment side) {
        auto* axis = new QValueAxis;
        axis->hide();
        plot_.addAxis(axis, side);
        return axis;
    }

    void attach(QAbstractSeries* series) {
        plot_.addSeries(series);
        series->attachAxis(x_);
        series->attachAxis(y_);
    }

    void addRun(std::size_t index, const QList<QPointF>& run) {
        if (run.isEmpty()) {
            return;
        }
        const SeriesStyle style = figure_.chart().series[index].style;
        const QPen pen = seriesPen(figure_, index);
        if (style == SeriesStyle::Area) {
            auto* area = new QAreaSeries;
            auto* top = new QLineSeries(area);
            top->replace(run);
            area->setUpperSeries(top);
            area->setPen(QPen(Qt::NoPen));
            QColor fill = pen.color();
            fill.setAlpha(45);
            area->setBrush(fill);
            attach(area);
        }
        if (style != SeriesStyle::Scatter) {
            auto* line = new QLineSeries;
            line->replace(run);
            line->setPen(pen);
            attach(line);
        }
        const bool roomy = static_cast<double>(run.size()) < figure_.plotArea().width() / figure_.lineHeight() * 1.5;
        if (style == SeriesStyle::Scatter || run.size() == 1 || (style == SeriesStyle::MarkedLine && roomy)) {
            auto* dots = new QScatterSeries;
            dots->replace(run);
            dots->setPen(QPen(Qt::NoPen));
            dots->setBrush(pen.color());
            dots->setMarkerSize(2 * std::round(figure_.lineHeight() * (roomy ? 0.2 : 0.13)));
            attach(dots);
        }
    }

    void addBars() {
        const Chart& chart = figure_.chart();
        QList<QBarSet*> sets;
        for (std::size_t i = 0; i < chart.series.size(); ++i) {
            if (chart.series[i].style != SeriesStyle::Bar) {
                continue;
            }
            QList<double> heights;
            for (const ChartPoint& point : chart.series[i].points) {
                if (const auto place = std::lround(point.x); place >= 0 && std::isfinite(point.y)) {
                    heights.resize(std::max<qsizetype>(heights.size(), place + 1));
                    heights[place] = point.y;
                }
            }
            sets << new QBarSet({});
            sets.last()->append(heights);
            sets.last()->setPen(QPen(Qt::NoPen));
            sets.last()->setBrush(figure_.theme().colourOf(chart, i));
        }
        if (!sets.isEmpty()) {
            auto* bars = new QBarSeries;
            bars->append(sets);
            bars->setBarWidth(ChartFigure::kBarsShare);
            attach(bars);
        }
    }

    QChart& plot_;
    const ChartFigure& figure_;
    QValueAxis* x_;
    QValueAxis* y_;
};

} // namespace

QPen seriesPen(const ChartFigure& figure, std::size_t series) {
    const SeriesStyle style = figure.chart().series[series].style;
    const bool dashed = style == SeriesStyle::DashedLine;
    const double width = figure.lineHeight() / (dashed || style == SeriesStyle::Area ? 11 : 8);
    return {figure.theme().colourOf(figure.chart(), series), width, dashed ? Qt::DashLine : Qt::SolidLine, Qt::RoundCap,
            Qt::RoundJoin};
}

void paintPlot(QPainter& painter, const ChartFigure& figure) {
    const QRectF whole(QPointF(), figure.size());
    QGraphicsScene scene;
    scene.setItemIndexMethod(QGraphicsScene::NoIndex);
    auto* plot = new QChart;
    scene.addItem(plot);
    plot->legend()->hide();
    plot->setBackgroundVisible(false);
    PlotBuilder(*plot, figure).build();
    plot->setMinimumSize(1, 1);
    plot->setGeometry(whole);
    plot->layout()->activate();
    plot->setPlotArea(figure.plotArea());
    plot->layout()->activate();
    scene.render(&painter, whole, whole);
}

} // namespace pipewright
