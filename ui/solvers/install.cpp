#include "solvers/install.h"

#include "charts/charts_tab.h"
#include "charts/head_cost_page.h"
#include "document/document.h"
#include "jobs/design_runner.h"
#include "solvers/continuous_page.h"
#include "solvers/iteration_bar.h"
#include "solvers/solve_panel.h"
#include "workbench/actions.h"

#include <QMainWindow>

namespace pipewright {

void installSolvers(Workbench& workbench) {
    auto* iterations = new IterationBar(workbench);
    workbench.addCanvasBar(iterations);
    iterations->hide();

    auto* continuous = new ContinuousPage(workbench);
    addChartPage(workbench, 110, ContinuousPage::tr("Continuous optimum"), continuous);

    auto* panel = new SolvePanel(workbench);
    workbench.addPanel(PanelPlace::Right, 20, SolvePanel::tr("Solve for"), panel);
    QAction* solveFor = addCommand(workbench, MenuPlace::Design, {"solveFor", SolvePanel::tr("Solve for…")},
                                   [&workbench, panel] { workbench.showPanel(panel); });
    solveFor->setStatusTip(SolvePanel::tr("Find the values that give stated heads, pressures, flows or velocities"));

    // Each method has a picture of its own, which is what the user chose it for.
    const auto showPicture = [&workbench, iterations, continuous](const std::shared_ptr<const DesignResult>& result) {
        if (!result || result != workbench.document().result() || workbench.designRunner().isResizing()) {
            return;
        }
        auto* costAgainstHead = workbench.window().findChild<HeadCostPage*>();
        if (result->method == Method::Decomposition) {
            iterations->showLast();
        } else if (result->method == Method::Powell) {
            showChartPage(workbench, continuous);
        } else if (result->method == Method::Tree && result->pumpCurve.size() > 1 && costAgainstHead != nullptr) {
            showChartPage(workbench, costAgainstHead);
        }
    };
    QObject::connect(&workbench.designRunner(), &DesignRunner::finished, panel, showPicture);
}

} // namespace pipewright
