#include "brief/install.h"

#include "brief/brief_files.h"
#include "brief/brief_section.h"
#include "brief/catalog_editor.h"
#include "brief/demand_tools.h"
#include "brief/loadings_panel.h"
#include "document/document.h"
#include "document/selection.h"
#include "panels/inspector.h"
#include "widgets/parts.h"
#include "widgets/refresher.h"
#include "widgets/remark.h"
#include "widgets/save_dialog.h"
#include "workbench/actions.h"

#include <QFileDialog>
#include <QMainWindow>
#include <QPushButton>
#include <QTimer>
#include <QVBoxLayout>
#include <algorithm>

namespace pipewright {
namespace {

QString briefFileFilter() {
    return BriefSection::tr("Design briefs (*.json)");
}

void askToLoadBrief(Workbench& workbench) {
    const QString file = QFileDialog::getOpenFileName(&workbench.window(), BriefSection::tr("Load a brief"),
                                                      workbench.document().folder(), briefFileFilter());
    if (!file.isEmpty()) {
        loadBriefFile(workbench, file);
    }
}

void askToSaveBrief(Workbench& workbench) {
    const QString file = askForFileToSave(&workbench.window(), BriefSection::tr("Save the brief"),
                                          workbench.document().suggestedFile("brief.json"), briefFileFilter());
    if (!file.isEmpty()) {
        saveBriefFile(workbench, file);
    }
}

/// What stands in for the design's summary while there is nothing to design from.
QWidget* makeStarterOffer(Workbench& workbench) {
    auto* offer = new QWidget;
    auto* layout = new QVBoxLayout(offer);
    layout->setContentsMargins(2, 2, 0, 6);
    layout->addWidget(
        new Remark(Tone::Normal, BriefSection::tr("This network can be analysed as it is. To design it, it "
                                                  "needs a brief: pipe sizes, prices and limits.")));
    layout->addWidget(panelButton("useStarterBrief", BriefSection::tr("Use a starter brief"), [&workbench] {
        workbench.document().edit(BriefSection::tr("Use a starter brief"), useStarterBrief);
        workbench.notify(
            BriefSection::tr("The network has a starter brief, in which every pipe exists. Check the limits, put in "
                             "your prices, and press Design to say what is new."));
    }));
    layout->addWidget(
        panelButton("loadFirstBrief", BriefSection::tr("Load a brief…"), [&workbench] { askToLoadBrief(workbench); }));
    return offer;
}

ScrollingPanel* makeBriefPanel(Workbench& workbench, ElementAccess& access, ListEditor* catalogs,
                               BriefSection* loadings) {
    Document& document = workbench.document();
    auto* panel = new ScrollingPanel;
    panel->setObjectName("brief");
    QWidget* offer = makeStarterOffer(workbench);
    panel->add(offer);
    const auto showCatalog = [&workbench, catalogs](const std::string& name) {
        catalogs->choose(name);
        workbench.showPanel(catalogs);
    };
    const std::vector<BriefSection*> sections{makeSummarySection(workbench),           makeLimitsSection(document),
                                              makePipesSection(document, showCatalog), loadings,
                                              makePumpsAndLevelsSection(access),       makeEconomicsSection(document),
                                              makeHydraulicsSection(document)};
    for (BriefSection* section : sections) {
        panel->add(section);
    }
    auto* refresher = new Refresher(panel, [&document, offer, sections] {
        const bool lacking = lacksBrief(document);
        offer->setVisible(lacking);
        sections.front()->setVisible(!lacking);
        for (BriefSection* section : sections) {
            section->refresh();
        }
    });
    QObject::connect(&access, &ElementAccess::changed, refresher, &Refresher::request);
    return panel;
}

void openTool(Workbench& workbench, ScrollingPanel* panel, Section* tool) {
    workbench.showPanel(panel);
    tool->setOpen(true);
    tool->setFocus(Qt::TabFocusReason);
    // The panel has its new height only after the next layout.
    QTimer::singleShot(50, tool, [panel, tool] { panel->ensureWidgetVisible(tool); });
}

/// A tool is in the inspector for a selection that suits it, and in the brief for the whole network: under
/// `holder`, if there is one.
void addTool(Workbench& workbench, ScrollingPanel* panel, Section* holder, Section* (*make)(Document&),
             const std::vector<ElementType>& suits, MenuPlace menu, const ActionSpec& command) {
    auto* inspector = workbench.window().findChild<Inspector*>();
    Section* forSelection = make(workbench.document());
    inspector->addTool(forSelection, suits);
    Section* forAll = make(workbench.document());
    holder ? holder->add(forAll) : panel->add(forAll);
    addCommand(workbench, menu, command, [=, &workbench] {
        if (std::ranges::any_of(suits, [inspector](ElementType type) { return inspector->showType(type); })) {
            openTool(workbench, inspector, forSelection);
        } else {
            if (holder) {
                holder->setOpen(true);
            }
            openTool(workbench, panel, forAll);
        }
    });
}

void addDemandTools(Workbench& workbench, ScrollingPanel* panel, Section* loadings) {
    addTool(workbench, panel, loadings, makeFireFlowTool, {ElementType::Junction}, MenuPlace::Brief,
            {"fireFlowAction", BriefSection::tr("Add a &fire flow")});
    addTool(workbench, panel, loadings, makeBurstTool, {ElementType::Pipe}, MenuPlace::Brief,
            {"burstAction", BriefSection::tr("Add b&ursts")});
    addTool(workbench, panel, nullptr, makeSpreadDemandTool, {ElementType::Junction, ElementType::Pipe},
            MenuPlace::Network, {"spreadDemandAction", BriefSection::tr("Spread a &demand")});
}

/// The right panel shows the selection or, without one, the brief. Another tab that the user has chosen is left alone.
void switchWithSelection(Workbench& workbench, Inspector* inspector, ScrollingPanel* panel) {
    Selection* selection = &workbench.document().selection();
    const auto follow = [&workbench, selection, inspector, panel] {
        if (inspector->isVisible() || panel->isVisible()) {
            workbench.showPanel(selection->elements().empty() ? panel : inspector);
        }
    };
    QObject::connect(selection, &Selection::changed, panel, follow);
}

} // namespace

void installBrief(Workbench& workbench) {
    auto* access = workbench.window().findChild<ElementAccess*>();
    auto* inspector = workbench.window().findChild<Inspector*>();
    auto* loadings = new LoadingsPanel(workbench.document());
    workbench.addPanel(PanelPlace::Bottom, 35, BriefSection::tr("Loadings"), loadings);
    ListEditor* catalogs = makeCatalogEditor(*access);
    workbench.addPanel(PanelPlace::Bottom, 40, BriefSection::tr("Catalogs"), catalogs);
    BriefSection* loadingsSection =
        makeLoadingsSection(workbench.document(), [&workbench, loadings] { workbench.showPanel(loadings); });
    ScrollingPanel* panel = makeBriefPanel(workbench, *access, catalogs, loadingsSection);
    workbench.addPanel(PanelPlace::Right, 0, BriefSection::tr("Brief"), panel);
    switchWithSelection(workbench, inspector, panel);

    addCommand(workbench, MenuPlace::Brief, {"showBrief", BriefSection::tr("Show the &brief"), {Qt::CTRL | Qt::Key_B}},
               [&workbench, panel] { workbench.showPanel(panel); });
    addCommand(workbench, MenuPlace::Brief, {"showLoadings", BriefSection::tr("Edit l&oadings")},
               [&workbench, loadings] { workbench.showPanel(loadings); });
    addCommand(workbench, MenuPlace::Brief, {"showCatalogs", BriefSection::tr("Edit &catalogs")},
               [&workbench, catalogs] { workbench.showPanel(catalogs); });
    addDemandTools(workbench, panel, loadingsSection);
    addCommand(workbench, MenuPlace::Brief, {"loadBrief", BriefSection::tr("&Load a brief…")},
               [&workbench] { askToLoadBrief(workbench); });
    addCommand(workbench, MenuPlace::Brief, {"saveBrief", BriefSection::tr("&Save the brief as…")},
               [&workbench] { askToSaveBrief(workbench); });
    workbench.acceptDrops({"json"}, [&workbench](const QString& file) { loadBriefFile(workbench, file); });
}

} // namespace pipewright
