#include "report/report.h"

#include "charts/chart_export.h"
#include "io/files.h"
#include "report/export_pdf.h"
#include "report/report_writer.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QPicture>
#include <future>

namespace pipewright {
namespace {

/// Qt Charts pads and rounds in pixels, so a chart is laid out with type of a screen's size.
constexpr double kPerChartPixel = kPt / 2;

QPicture recorded(const ChartFigure& figure) {
    QFont font = TextStyle{.points = 7.5}.font();
    font.setPixelSize(qRound(font.pixelSize() / kPerChartPixel));
    QPicture picture;
    QPainter painter(&picture);
    paintChart(painter, *figure.chart, font, figure.area.size() / kPerChartPixel);
    painter.end();
    return picture;
}

/// A QChart belongs to the GUI thread, so a worker has it recorded there, between two events, and plays that back.
void paintFigure(QPainter& painter, const ChartFigure& figure, const JobContext& job) {
    const auto record = std::make_shared<std::packaged_task<QPicture()>>([figure] { return recorded(figure); });
    std::future<QPicture> recording = record->get_future();
    if (job.post) {
        job.post([record] { (*record)(); });
    } else {
        (*record)();
    }
    while (recording.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) {
        if (job.stop.stop_requested()) {
            return;
        }
    }
    const QPicture picture = recording.get();
    const QPaintDevice& device = *painter.device();
    painter.save();
    painter.translate(figure.area.topLeft());
    // A picture enlarges itself to the device's resolution.
    painter.scale(kPerChartPixel * picture.logicalDpiX() / device.logicalDpiX(),
                  kPerChartPixel * picture.logicalDpiY() / device.logicalDpiY());
    painter.drawPicture(0, 0, picture);
    painter.restore();
}

void paintPage(QPainter& painter, const ReportPage& page, const JobContext& job) {
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform | QPainter::LosslessImageRendering);
    for (const PagePart& part : page) {
        if (const auto* figure = std::get_if<ChartFigure>(&part)) {
            paintFigure(painter, *figure, job);
        } else {
            std::get<Drawing>(part)(painter);
        }
    }
}

} // namespace

Report layOutReport(const ReportContent& content, const ProjectInfo& info, const ReportOptions& options,
                    const QString& projectFile) {
    return ReportWriter(content, info, options, projectFile).write();
}

bool savePdf(const Report& report, const QString& file, const JobContext& job, const std::function<void(int)>& onPage) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter writer(&bytes);
    writer.setTitle(report.title);
    writer.setCreator("Pipewright");
    writer.setResolution(qRound(72 * kPt));
    writer.setPageSize(report.paper);
    writer.setPageMargins({});
    QPainter painter(&writer);
    int done = 0;
    for (const ReportPage& page : report.pages) {
        if (done > 0) {
            writer.newPage();
        }
        paintPage(painter, page, job);
        if (job.stop.stop_requested()) {
            return false;
        }
        ++done;
        if (onPage) {
            onPage(done);
        }
    }
    painter.end();
    saveBytes(bytes.data().toStdString(), file.toStdU16String());
    return true;
}

QImage pageImage(const Report& report, std::size_t page, QSize within, const JobContext& job) {
    const QSizeF sheet = report.paper.size(QPageSize::Point) * kPt;
    QImage image(sheet.scaled(within, Qt::KeepAspectRatio).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.scale(image.width() / sheet.width(), image.width() / sheet.width());
    paintPage(painter, report.pages.at(page), job);
    painter.end();
    return image;
}

void exportPdf(const Project& project, std::size_t variant, const QString& file, const QString& projectFile) {
    const ReportOptions options{.sections = usualSections(project, variant)};
    savePdf(layOutReport(gatherReport(project, variant, options.sections), project.info, options, projectFile), file);
}

} // namespace pipewright
