#include "brief/brief_files.h"
#include "brief/demand_tools.h"
#include "canvas/tools/editor.h"
#include "editing/brief_editing.h"
#include "widgets/refusal.h"
#include "window/parts.h"
#include "workbench/shell.h"

#include <QMessageBox>
#include <QPushButton>

namespace pipewright {

void askWhatIsNew(Shell& shell, Editor& editor) {
    Document& document = shell.document();
    const std::vector<std::string> selected = selectedIds(document, {ElementType::Pipe});
    QMessageBox question(QMessageBox::NoIcon, Shell::tr("Design"), Shell::tr("What is new?"), QMessageBox::Cancel,
                         &shell);
    question.setInformativeText(
        Shell::tr("Every pipe of this network exists, so there is nothing to size. Design sizes and prices new pipes, "
                  "and leaves the others as they are."));
    QPushButton* some = question.addButton(Shell::tr("The &selected pipes"), QMessageBox::AcceptRole);
    QPushButton* all = question.addButton(Shell::tr("&All pipes"), QMessageBox::AcceptRole);
    QPushButton* drawn = question.addButton(Shell::tr("I will &draw them"), QMessageBox::AcceptRole);
    some->setEnabled(!selected.empty());
    question.setDefaultButton(selected.empty() ? drawn : some);
    question.exec();
    const QAbstractButton* answer = question.clickedButton();
    if (answer != some && answer != all && answer != drawn) {
        return;
    }
    const QString refusal = refusalOf([&] {
        document.edit(Shell::tr("Say what is new"), [&](Scenario& scenario) {
            if (scenario.brief.catalogs.empty()) {
                useStarterBrief(scenario);
            }
            if (answer == some) {
                declareNew(scenario, selected);
            } else if (answer == all) {
                // A pipe's own rule can only say that it exists, which the answer overrules.
                scenario.brief.pipes.clear();
                declareAllNew(scenario.brief);
            }
        });
    });
    if (!refusal.isEmpty()) {
        shell.notifyError(refusal);
    } else if (answer == drawn) {
        shell.showInCentre(nullptr);
        editor.setTool(ToolKind::Pipe);
        shell.notify(Shell::tr("Each pipe that you draw is new. Press Design (F5) when you have drawn them."));
    } else {
        shell.designRunner().start();
    }
}

} // namespace pipewright
