#include "brief/install.h"

#include "brief/brief_files.h"
#include "brief/brief_section.h"
#include "brief/catalog_editor.h"
#include "brief/demand_tools.h"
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
        useStarterBrief(workbench.document());
        workbench.notify(
            BriefSection::tr("The pipes are now to be sized from a starter catalog. Check the limits, put in your "
                             "prices, and press Design."));
    }));
    layout->addWidget(
        panelButton("loadFirstBrief", BriefSection::tr("Load a brief…"), [&workbench] { askToLoadBrief(workbench); }));
    return offer;
}

ScrollingPanel* makeBriefPanel(Workbench& workbench, ElementAccess& access, ListEditor* catalogs) {
    Document& document = workbench.document();
    auto* panel = new ScrollingPanel;
    panel->setObjectName("brief");
    QWidget* offer = makeStarterOffer(workbench);
    panel->add(offer);
    const auto showCatalog = [&workbench, catalogs](const std::string& name) {
        catalogs->choose(name);
        workbench.showPanel(catalogs);
    };
    const std::vector<BriefSection*> sections{makeSummarySection(workbench, access),   makeLimitsSection(document),
                                              makePipesSection(document, showCatalog), makeLoadingsSection(document),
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

void addDemandTools(Workbench& workbench, Inspector* inspector, ScrollingPanel* panel) {
    Document& document = workbench.document();
    Section* fire = makeFireFlowTool(document);
    inspector->addTool(fire, {ElementType::Junction});
    Section* spreadOverSelection = makeSpreadDemandTool(document);
    inspector->addTool(spreadOverSelection, {ElementType::Junction, ElementType::Pipe});
    Section* spreadOverAll = makeSpreadDemandTool(document);
    panel->add(spreadOverAll);

    addCommand(workbench, MenuPlace::Brief,
               {"fireFlowAction", BriefSection::tr("Add a &fire flow at the selected nodes")},
               [&workbench, inspector, fire] {
                   if (inspector->showType(ElementType::Junction)) {
                       openTool(workbench, inspector, fire);
                   } else {
                       workbench.notify(BriefSection::tr("Select the junctions at which the fire flow is drawn."));
                   }
               });
    addCommand(workbench, MenuPlace::Network, {"spreadDemandAction", BriefSection::tr("Spread a &demand")},
               [=, &workbench] {
                   if (inspector->showType(ElementType::Junction) || inspector->showType(ElementType::Pipe)) {
                       openTool(workbench, inspector, spreadOverSelection);
                   } else {
                       openTool(workbench, panel, spreadOverAll);
                   }
               });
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
    ListEditor* catalogs = makeCatalogEditor(*access);
    workbench.addPanel(PanelPlace::Bottom, 40, BriefSection::tr("Catalogs"), catalogs);
    ScrollingPanel* panel = makeBriefPanel(workbench, *access, catalogs);
    workbench.addPanel(PanelPlace::Right, 0, BriefSection::tr("Brief"), panel);
    switchWithSelection(workbench, inspector, panel);

    addCommand(workbench, MenuPlace::Brief, {"showBrief", BriefSection::tr("Show the &brief"), {Qt::CTRL | Qt::Key_B}},
               [&workbench, panel] { workbench.showPanel(panel); });
    addCommand(workbench, MenuPlace::Brief, {"showCatalogs", BriefSection::tr("Edit &catalogs")},
               [&workbench, catalogs] { workbench.showPanel(catalogs); });
    addDemandTools(workbench, inspector, panel);
    addCommand(workbench, MenuPlace::Brief, {"loadBrief", BriefSection::tr("&Load a brief…")},
               [&workbench] { askToLoadBrief(workbench); });
    addCommand(workbench, MenuPlace::Brief, {"saveBrief", BriefSection::tr("&Save the brief as…")},
               [&workbench] { askToSaveBrief(workbench); });
    workbench.acceptDrops({"json"}, [&workbench](const QString& file) { loadBriefFile(workbench, file); });
}

} // namespace pipewright
