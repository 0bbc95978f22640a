#include "report/install.h"

#include "canvas/canvas.h"
#include "canvas/case_text.h"
#include "charts/picture_file.h"
#include "document/document.h"
#include "io/files.h"
#include "jobs/emergency_studies.h"
#include "report/design_exports.h"
#include "report/report_dialog.h"
#include "widgets/icons.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"
#include "workbench/workbench.h"

#include <QAction>
#include <QDir>
#include <QMainWindow>

namespace pipewright {
namespace {

/// Writes a file on a worker, and returns what else the user should know.
using Export = std::function<QStringList(const QString& file, const JobContext&)>;

struct ExportCommand {
    const char* name;
    QString text;
    QString fileEnding; // After the project's name.
    QString suffix;
    QString filter;
    Export (*prepare)(Workbench&); // Takes its snapshot on the GUI thread.
};

QStringList caveatsOf(const Outcome& outcome) {
    switch (outcome.state) {
    case VariantState::NotDesigned:
        return {QObject::tr("The network has not been designed, so its pipes are as drawn.")};
    case VariantState::OutOfDate:
        return {QObject::tr("The design is out of date.")};
    case VariantState::BreaksLimits:
        return {QObject::tr("The design breaks the limits.")};
    default:
        return outcome.verdict.standing() > 0
                   ? QStringList(toQt(stateText(outcome.state, outcome.verdict.standing())) + '.')
                   : QStringList();
    }
}

// The studies are those of the window where it has them, so that the sheets agree with the map.
Export schedulesExport(Workbench& workbench) {
    const Document& document = workbench.document();
    const bool withFires = workbench.emergencies().firesAreAsked() || designsForFires(document.brief());
    return [project = document.project(), variant = document.activeVariant(), withFires,
            known = workbench.emergencies().findings()](const QString& file, const JobContext& context) {
        const Outcome outcome = outcomeOf(project, variant, context.stop);
        const SweepOptions sweep{context.stop, context.progress};
        const EmergencyFindings findings{known.fires || !withFires ? known.fires : usualFireFlows(outcome, sweep),
                                         known.bursts ? known.bursts : usualBursts(outcome, sweep)};
        if (context.stop.stop_requested()) {
            refuse(QObject::tr("The export was stopped, and nothing was written."));
        }
        QStringList beside;
        for (const QString& other : exportSchedules(outcome, file, findings).mid(1)) {
            beside << QFileInfo(other).fileName();
        }
        return (beside.isEmpty() ? beside : QStringList(QObject::tr("Beside it are %1.").arg(beside.join(", ")))) +
               caveatsOf(outcome);
    };
}

Export comparisonExport(Workbench& workbench) {
    return [project = workbench.document().project()](const QString& file, const JobContext& context) {
        exportComparison(project, file, context.stop);
        return QStringList();
    };
}

Export mapExport(Workbench& workbench) {
    const Canvas& canvas = workbench.canvas();
    return [map = canvas.content(), style = canvas.mapStyle(), title = workbench.document().name()](const QString& file,
                                                                                                    const JobContext&) {
        exportMap(map, style, title, file);
        const QString shown = map.evaluation && !map.moment ? shownCaseText(*map.evaluation, map.loading) : QString();
        return shown.isEmpty() ? QStringList() : QStringList(shown + '.');
    };
}

QStringList withWarnings(QStringList notes, const std::vector<Diagnostic>& warnings) {
    constexpr int kMostNotes = 5;
    notes.removeAll(QString());
    for (const Diagnostic& warning : warnings) {
        notes << toQt(warning.message);
    }
    return notes.mid(0, kMostNotes);
}

Export networkExport(Workbench& workbench) {
    const Document& document = workbench.document();
    return [project = document.project(), variant = document.activeVariant()](const QString& file,
                                                                              const JobContext& context) {
        const Outcome outcome = outcomeOf(project, variant, context.stop);
        return withWarnings(caveatsOf(outcome), saveInp(outcome.built(), file.toStdU16String()));
    };
}

Export loadingExport(Workbench& workbench) {
    const Document& document = workbench.document();
    return [project = document.project(), variant = document.activeVariant(), loading = document.activeLoading(),
            chosen = workbench.analysis().chosenCase()](const QString& file, const JobContext& context) {
        Outcome outcome = outcomeOf(project, variant, context.stop);
        QStringList notes = caveatsOf(outcome);
        notes << prepareExport(*outcome.scenario, outcome.verification, loading, chosen, context.stop);
        return withWarnings(notes, exportDesignedNetwork(outcome, loading, file));
    };
}

void addExport(Workbench& workbench, const ExportCommand& command) {
    auto* action = new QAction(command.text, &workbench.window());
    action->setObjectName(command.name);
    auto* job = new Job(action);
    workbench.watch(*job, QObject::tr("Exporting"));
    workbench.addAction(MenuPlace::Export, action);
    QObject::connect(job, &Job::runningChanged, action, &QAction::setDisabled);
    QObject::connect(action, &QAction::triggered, job, [&workbench, command, job] {
        const QString file = askForExportFile(&workbench.window(), workbench.document().name() + command.fileEnding,
                                              command.suffix, command.filter);
        if (file.isEmpty()) {
            return;
        }
        job->start(
            [write = command.prepare(workbench), file](const JobContext& context) { return write(file, context); },
            [&workbench, file](const QStringList& notes) {
                workbench.notify(
                    (QStringList(QObject::tr("Saved %1.").arg(QDir::toNativeSeparators(file))) + notes).join(' '));
            });
    });
}

} // namespace

void installReport(Workbench& workbench) {
    auto* report = new QAction(icon("report"), QObject::tr("&Report as PDF…"), &workbench.window());
    report->setObjectName("export-report");
    report->setIconText(QObject::tr("Report"));
    report->setToolTip(QObject::tr("Export a report as PDF (Ctrl+P)"));
    report->setShortcut(QKeySequence::Print);
    workbench.addAction(MenuPlace::Export, report);
    workbench.addToToolbar(ToolbarPlace::Output, report);
    QObject::connect(report, &QAction::triggered, report, [&workbench] {
        auto* dialog = new ReportDialog(workbench);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->open();
    });

    const QString sheets = QObject::tr("Excel workbook (*.xlsx);;CSV tables (*.csv)");
    addExport(workbench,
              {"export-schedules", QObject::tr("&Schedules and quantities…"), {}, "xlsx", sheets, schedulesExport});
    addExport(workbench, {"export-comparison", QObject::tr("&Comparison of variants…"), QObject::tr(" variants"),
                          "xlsx", sheets, comparisonExport});
    addExport(workbench, {"export-map",
                          QObject::tr("&Map as a picture…"),
                          {},
                          "png",
                          QObject::tr("PNG image (*.png);;SVG drawing (*.svg)"),
                          mapExport});
    addExport(workbench, {"export-designed-network", QObject::tr("&Designed network for EPANET…"),
                          QObject::tr(" designed"), "inp", QObject::tr("EPANET network (*.inp)"), networkExport});
    addExport(workbench, {"export-designed-loading", QObject::tr("Designed network in the shown &loading…"),
                          QObject::tr(" designed"), "inp", QObject::tr("EPANET network (*.inp)"), loadingExport});
}

} // namespace pipewright
