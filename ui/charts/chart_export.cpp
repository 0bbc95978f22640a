#include "charts/chart_export.h"

#include "canvas/painting/theme.h"
#include "charts/paint_chart.h"
#include "charts/picture_file.h"
#include "io/tables/table.h"

#include <QObject>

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
    constexpr int kTextPixels = 14;
    const ChartLayout layout(chart, mapFont(kTextPixels), kSize, range);
    savePicture(file, chart.title, kSize, [&](QPainter& painter) { paintChart(painter, layout); });
}

} // namespace pipewright
