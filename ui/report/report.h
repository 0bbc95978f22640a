#pragma once

#include "jobs/jobs.h"
#include "report/report_content.h"

#include <QImage>
#include <QPageSize>
#include <functional>
#include <variant>

class QPainter;

// A report is made in three steps, each on any thread: gatherReport, layOutReport, and then savePdf or pageImage.
// On a worker the last needs its job's context, through which the GUI thread draws each chart.
namespace pipewright {

using Drawing = std::function<void(QPainter&)>;

struct ChartFigure {
    std::shared_ptr<const Chart> chart;
    QRectF area;
};

using PagePart = std::variant<Drawing, ChartFigure>;
using ReportPage = std::vector<PagePart>;

struct Report {
    QString title;
    QPageSize paper;
    std::vector<ReportPage> pages;
};

/// `projectFile` gives the title of a project that has none, and the folder that relative paths start from.
/// Throws an InputError if the logo cannot be read.
Report layOutReport(const ReportContent& content, const ProjectInfo& info, const ReportOptions& options,
                    const QString& projectFile);

/// `onPage` is told how many pages are done. Returns false, and writes nothing, if it is stopped.
/// Throws an InputError, and leaves the earlier file whole, if it fails.
bool savePdf(const Report& report, const QString& file, const JobContext& job = {},
             const std::function<void(int)>& onPage = {});

QImage pageImage(const Report& report, std::size_t page, QSize within, const JobContext& job = {});

} // namespace pipewright
