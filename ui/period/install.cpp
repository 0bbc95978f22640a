#include "period/install.h"

#include "charts/charts_tab.h"
#include "period/control_editor.h"
#include "period/history_page.h"
#include "period/period_panel.h"
#include "period/simulation.h"
#include "period/time_bar.h"
#include "workbench/actions.h"

#include <QMainWindow>

namespace pipewright {

void installPeriod(Workbench& workbench) {
    auto* simulation = new Simulation(workbench.document(), workbench.analysis(), &workbench.window());
    workbench.watch(simulation->job(), Simulation::tr("Simulating"));

    QAction* action =
        makeToggle(simulation, {"simulatePeriod", Simulation::tr("Simulate over time"), {Qt::Key_F6}, "period"}, false,
                   [simulation](bool on) { simulation->setOn(on); });
    action->setStatusTip(Simulation::tr("Follow the patterns, tanks, controls and rules through the whole period"));
    QObject::connect(simulation, &Simulation::changed, action, [=] { action->setChecked(simulation->isOn()); });
    workbench.addAction(MenuPlace::Network, action);
    workbench.addToToolbar(ToolbarPlace::Loading, action);

    auto* panel = new PeriodPanel(workbench.document(), *simulation);
    auto* bar = new TimeBar(workbench, *simulation);
    QObject::connect(bar, &TimeBar::detailsRequested, panel, [&workbench, panel] { workbench.showPanel(panel); });
    workbench.addCanvasBar(bar);
    workbench.addPanel(PanelPlace::Bottom, 70, Simulation::tr("Controls"), makeControlsPanel(workbench.document()));
    workbench.addPanel(PanelPlace::Bottom, 80, Simulation::tr("Period"), panel);
    addChartPage(workbench, 100, Simulation::tr("Over time"), new HistoryPage(workbench, *simulation));
}

} // namespace pipewright
