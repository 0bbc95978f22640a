#pragma once

#include "report/report_content.h"

#include <QImage>
#include <QPageSize>
#include <functional>

class QPainter;

// A report is made in three steps, each on any thread: gatherReport, layOutReport, and then savePdf or pageImage.
namespace pipewright {

using Drawing = std::function<void(QPainter&)>;
using ReportPage = std::vector<Drawing>;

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
bool savePdf(const Report& report, const QString& file, std::stop_token stop = {},
             const std::function<void(int)>& onPage = {});

QImage pageImage(const Report& report, std::size_t page, QSize within);

} // namespace pipewright
