#include "report/report.h"

#include "io/files.h"
#include "report/export_pdf.h"
#include "report/report_writer.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace pipewright {
namespace {

void paintPage(QPainter& painter, const ReportPage& page) {
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform | QPainter::LosslessImageRendering);
    for (const Drawing& drawing : page) {
        drawing(painter);
    }
}

} // namespace

Report layOutReport(const ReportContent& content, const ProjectInfo& info, const ReportOptions& options,
                    const QString& projectFile) {
    return ReportWriter(content, info, options, projectFile).write();
}

bool savePdf(const Report& report, const QString& file, std::stop_token stop, const std::function<void(int)>& onPage) {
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
        if (stop.stop_requested()) {
            return false;
        }
        if (done > 0) {
            writer.newPage();
        }
        paintPage(painter, page);
        ++done;
        if (onPage) {
            onPage(done);
        }
    }
    painter.end();
    saveBytes(bytes.data().toStdString(), file.toStdU16String());
    return true;
}

QImage pageImage(const Report& report, std::size_t page, QSize within) {
    const QSizeF sheet = report.paper.size(QPageSize::Point) * kPt;
    QImage image(sheet.scaled(within, Qt::KeepAspectRatio).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.scale(image.width() / sheet.width(), image.width() / sheet.width());
    paintPage(painter, report.pages.at(page));
    painter.end();
    return image;
}

void exportPdf(const Project& project, std::size_t variant, const QString& file, const QString& projectFile) {
    const ReportOptions options{.sections = usualSections(project)};
    savePdf(layOutReport(gatherReport(project, variant, options.sections), project.info, options, projectFile), file);
}

} // namespace pipewright
