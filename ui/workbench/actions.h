#pragma once

#include "workbench/workbench.h"

#include <QAction>
#include <functional>

namespace pipewright {

struct ActionSpec {
    QString name; // Its object name.
    QString text;
    QList<QKeySequence> keys;
    QString icon; // Its name in resources/icons.
};

QAction* makeAction(QObject* parent, const ActionSpec& spec, std::function<void()> run);
QAction* makeToggle(QObject* parent, const ActionSpec& spec, bool checked, std::function<void(bool)> set);
/// Makes an action of the window, and puts it at the end of a menu.
QAction* addCommand(Workbench& workbench, MenuPlace place, const ActionSpec& spec, std::function<void()> run);

} // namespace pipewright
