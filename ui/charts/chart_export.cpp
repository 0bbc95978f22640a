#include "charts/chart_export.h"

#include "canvas/painting/theme.h"
#include "charts/chart_plot.h"
#include "charts/picture_file.h"
#include "io/tables/table.h"

#include <QAbstractAxis>
#include <QGraphicsScene>
#include <QPaintEngine>
#include <QPainterPath>

namespace pipewright {
namespace {

Sheet pointsOf(const Chart& chart) {
    Sheet sheet{chart.title.toStdString(),
                {{QObject::tr("Series").toStdString(), QObject::tr("Point").toStdString(),
                  chart.x.heading().toStdString(), chart.y.heading().toStdString()}}};
    for (const ChartSeries& series : chart.series) {
        for (const ChartPoint& point : series.points) {
            const Cell x =
                chart.x.categories.isEmpty() ? Cell(point.x * chart.x.factor) : chart.x.text(point.x).toStdString();
            sheet.rows.push_back({series.name.toStdString(),
                                  point.element ? point.element->id : point.label.toStdString(), x,
                                  point.y * chart.y.factor});
        }
    }
    for (std::size_t row = 0; row < sheet.rows.size() && !chart.caption.isEmpty(); ++row) {
        sheet.rows[row].emplace_back((row == 0 ? QObject::tr("Case") : chart.caption).toStdString());
    }
    return sheet;
}

/// Qt 6.4 writes no clipping into an SVG file. This paints the grid and series alone, covers what spills from the
/// plot, and leaves only the rest of the chart to be painted.
void paintSeriesWithinPlot(QPainter& painter, ChartPlot& plot) {
    plot.notes().hide();
    plot.scene()->render(&painter, plot.plotArea(), plot.plotArea());
    QPainterPath surround;
    surround.addRect(plot.rect());
    surround.addRect(plot.plotArea());
    painter.fillPath(surround, plot.colours().background);
    plot.notes().show();
    for (QAbstractSeries* series : plot.series()) {
        series->setOpacity(0);
    }
    for (QAbstractAxis* axis : plot.axes()) {
        axis->setGridLineVisible(false);
    }
}

} // namespace

void paintChart(QPainter& painter, const Chart& chart, const QFont& font, QSizeF size, std::optional<QRectF> range) {
    QGraphicsScene scene;
    ChartPlot plot(chart, font, size, range);
    scene.addItem(&plot);
    painter.setRenderHint(QPainter::Antialiasing);
    if (painter.paintEngine()->type() == QPaintEngine::SVG) {
        paintSeriesWithinPlot(painter, plot);
    }
    scene.render(&painter, plot.rect(), plot.rect());
}

void exportChart(const Chart& chart, const QString& file, std::optional<QRectF> range) {
    if (file.endsWith(".csv", Qt::CaseInsensitive)) {
        saveCsv(pointsOf(chart), file.toStdU16String());
        return;
    }
    constexpr QSize kSize(900, 500);
    constexpr int kTextPixels = 14;
    savePicture(file, chart.title, kSize,
                [&](QPainter& painter) { paintChart(painter, chart, mapFont(kTextPixels), kSize, range); });
}

} // namespace pipewright
