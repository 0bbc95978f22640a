#include "report/design_exports.h"

#include "canvas/case_text.h"
#include "canvas/painting/paint_map.h"
#include "charts/picture_file.h"
#include "design/limits/load_case.h"
#include "io/files.h"
#include "io/gis/xlsx.h"
#include "study/comparison.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"

#include <QDir>
#include <QRectF>
#include <algorithm>

namespace pipewright {
namespace {

QStringList saveWorkbook(const Workbook& workbook, const QString& file) {
    if (!file.endsWith(".csv", Qt::CaseInsensitive)) {
        saveXlsx(workbook, file.toStdU16String());
        return {file};
    }
    const QFileInfo first(file);
    QStringList files;
    for (const Sheet& sheet : workbook) {
        files << (files.isEmpty()
                      ? file
                      : first.dir().filePath(first.completeBaseName() + '-' + toQt(sheet.name).toLower() + ".csv"));
        // The user has agreed to replace the named file and what goes with it, but not a stranger of that name.
        if (!first.exists() && QFileInfo::exists(files.last())) {
            refuse(QObject::tr("%1 would be replaced by one of the tables. Choose another name.")
                       .arg(QDir::toNativeSeparators(files.last())));
        }
    }
    for (qsizetype i = 0; i < files.size(); ++i) {
        saveCsv(workbook[i], files[i].toStdU16String());
    }
    return files;
}

} // namespace

QStringList exportSchedules(const Outcome& outcome, const QString& file, const EmergencyFindings& findings) {
    return saveWorkbook(schedulesOf(outcome, findings), file);
}

void exportComparison(const Project& project, const QString& file, std::stop_token stop) {
    const Comparison comparison = compare(outcomesOf(project, stop), {.stop = stop});
    if (stop.stop_requested()) {
        refuse(QObject::tr("The comparison was stopped, and nothing was written."));
    }
    saveWorkbook({sheetOf(comparison)}, file);
}

void exportMap(const MapContent& map, const MapStyle& style, const QString& title, const QString& file) {
    constexpr int kWidth = 1400;
    const Network& network = (map.scenario ? map.scenario : map.evaluation->scenario)->network;
    const QSize size(kWidth, qRound(kWidth / std::clamp(mapAspectRatio(network), 0.7, 2.0)));
    savePicture(file, title, size,
                [&](QPainter& painter) { paintMap(painter, QRectF(QPointF(), size), map, style, 1.3); });
}

std::vector<Diagnostic> exportDesignedNetwork(const Outcome& outcome, std::size_t loading, const QString& file) {
    Network network = outcome.built();
    const LoadingResult& result = outcome.verification.loadings.at(loading);
    applyLoading(loadingsOf(outcome.scenario->brief).at(loading), network, result.shown);
    if (result.shown.happens()) {
        const QString words =
            QObject::tr("Loading %1, with %2")
                .arg(toQt(result.name).simplified(), caseText(outcome.verification.built, result.shown));
        network.settings.title = (words + '\n' + toQt(network.settings.title)).trimmed().toStdString();
    }
    return saveInp(network, file.toStdU16String());
}

} // namespace pipewright
