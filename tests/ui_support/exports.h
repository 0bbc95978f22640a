#pragma once

#include "report/report.h"
#include "support/catch.h"
#include "support/paths.h"

#include <QProcess>

namespace pipewright::test {

/// A folder to export into, and the text of the report that is there.
struct Exports {
    ScratchFolder folder;

    QString file(const std::string& name) const { return QString::fromStdString(folder / name); }

    QString pdfText() const {
        QProcess reader;
        reader.start("pdftotext", {"-layout", file("report.pdf"), "-"});
        REQUIRE(reader.waitForFinished(60000));
        return QString::fromUtf8(reader.readAllStandardOutput());
    }

    QString textOf(const Project& project, const std::set<ReportSection>& sections) const {
        const Report report =
            layOutReport(gatherReport(project, 0, sections), project.info, {.sections = sections}, {});
        savePdf(report, file("report.pdf"));
        return pdfText();
    }
};

} // namespace pipewright::test
