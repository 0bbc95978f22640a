#include "brief/brief_files.h"

#include "brief/brief_section.h"
#include "document/document.h"
#include "editing/brief_editing.h"
#include "editing/starter.h"
#include "io/files.h"
#include "widgets/refusal.h"
#include "workbench/workbench.h"

#include <QFileInfo>

namespace pipewright {

void loadBriefFile(Workbench& workbench, const QString& file) {
    QStringList notes{BriefSection::tr("Loaded the brief %1.").arg(QFileInfo(file).fileName())};
    const QString refusal = refusalOf([&] {
        workbench.document().edit(BriefSection::tr("Load a brief"), [&](Scenario& scenario) {
            OpenedBrief opened = openBrief(QFileInfo(file).filesystemAbsoluteFilePath(), scenario.network);
            scenario.brief = std::move(opened.brief);
            for (const Diagnostic& warning : opened.warnings) {
                notes << QString::fromStdString(warning.message);
            }
        });
    });
    if (refusal.isEmpty()) {
        workbench.notify(notes.join(' '));
    } else {
        workbench.notifyError(refusal);
    }
}

void saveBriefFile(Workbench& workbench, const QString& file) {
    const QString refusal =
        refusalOf([&] { saveBrief(workbench.document().brief(), QFileInfo(file).filesystemAbsoluteFilePath()); });
    if (refusal.isEmpty()) {
        workbench.notify(BriefSection::tr("Saved the brief as %1.").arg(QFileInfo(file).fileName()));
    } else {
        workbench.notifyError(refusal);
    }
}

bool lacksBrief(const Document& document) {
    const Brief& brief = document.brief();
    return brief.catalogs.empty() && brief.pumps.empty() && brief.sources.empty() && !document.result();
}

void useStarterBrief(Scenario& scenario) {
    const Brief starter = starterBriefFor(scenario.network);
    Brief& brief = scenario.brief;
    brief.catalogs.insert(starter.catalogs.begin(), starter.catalogs.end());
    brief.pipeDefault.catalog = starter.pipeDefault.catalog;
    brief.pipeDefault.sizes = starter.pipeDefault.sizes;
    if (brief.limits == Limits{}) {
        brief.limits = starter.limits;
        brief.nodes.insert(starter.nodes.begin(), starter.nodes.end());
    }
    if (brief.loadings.empty()) {
        brief.loadings = starter.loadings;
    }
    for (auto& [pipe, rule] : brief.pipes) {
        rule = tidiedRule(brief, rule);
    }
}

} // namespace pipewright
