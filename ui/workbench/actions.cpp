#include "workbench/actions.h"

#include "widgets/icons.h"

#include <QMainWindow>

namespace pipewright {
namespace {

QAction* describedAction(QObject* parent, const ActionSpec& spec) {
    auto* action = new QAction(spec.text, parent);
    action->setObjectName(spec.name);
    action->setShortcuts(spec.keys);
    if (!spec.icon.isEmpty()) {
        action->setIcon(icon(spec.icon));
    }
    return action;
}

} // namespace

QAction* makeAction(QObject* parent, const ActionSpec& spec, std::function<void()> run) {
    QAction* action = describedAction(parent, spec);
    QObject::connect(action, &QAction::triggered, action, std::move(run));
    return action;
}

QAction* makeToggle(QObject* parent, const ActionSpec& spec, bool checked, std::function<void(bool)> set) {
    QAction* action = describedAction(parent, spec);
    action->setCheckable(true);
    action->setChecked(checked);
    action->setIconVisibleInMenu(false);
    QObject::connect(action, &QAction::triggered, action, std::move(set));
    return action;
}

QAction* addCommand(Workbench& workbench, MenuPlace place, const ActionSpec& spec, std::function<void()> run) {
    QAction* action = makeAction(&workbench.window(), spec, std::move(run));
    workbench.addAction(place, action);
    return action;
}

} // namespace pipewright
