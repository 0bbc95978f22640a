#include "charts/chart_export.h"

#include "charts/chart_figure.h"
#include "charts/picture_file.h"
#include "io/table.h"

#include <QGuiApplication>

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
    return sheet;
}

} // namespace

void exportChart(const Chart& chart, const QString& file, std::optional<QRectF> range) {
    if (file.endsWith(".csv", Qt::CaseInsensitive)) {
        saveCsv(pointsOf(chart), file.toStdU16String());
        return;
    }
    constexpr QSize kSize(900, 500);
    const ChartFigure figure(chart, ChartTheme::forPaper(QGuiApplication::font(), 14), kSize, range);
    savePicture(file, chart.title, kSize, [&](QPainter& painter) { figure.paint(painter); });
}

} // namespace pipewright
