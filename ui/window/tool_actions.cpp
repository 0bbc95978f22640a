#include "canvas/canvas.h"
#include "canvas/tools/editor.h"
#include "window/parts.h"
#include "workbench/actions.h"
#include "workbench/shell.h"

#include <QAbstractItemView>
#include <QActionGroup>
#include <QApplication>
#include <QComboBox>
#include <QKeyEvent>
#include <QMenu>
#include <QSettings>

namespace pipewright {
namespace {

/// A tool's key works anywhere in the window, except where a letter starts an edit or a search of a list.
class TypingGuard : public QObject {
public:
    explicit TypingGuard(QObject* parent) : QObject(parent) {
        connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*old*/, QWidget* now) {
            if (qobject_cast<QAbstractItemView*>(now) != nullptr || qobject_cast<QComboBox*>(now) != nullptr) {
                now->installEventFilter(this);
            }
        });
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const auto* key = event->type() == QEvent::ShortcutOverride ? static_cast<QKeyEvent*>(event) : nullptr;
        if (key != nullptr && key->modifiers() == Qt::NoModifier && key->key() >= Qt::Key_A &&
            key->key() <= Qt::Key_Z) {
            event->accept();
            return true;
        }
        return false;
    }
};

} // namespace

void installTools(Shell& shell, Editor& editor) {
    const std::vector<std::pair<ToolKind, ActionSpec>> tools{
        {ToolKind::Select, {"selectTool", Shell::tr("&Select and move"), {Qt::Key_S}, "tool-select"}},
        {ToolKind::Reservoir, {"reservoirTool", Shell::tr("&Reservoir"), {Qt::Key_R}, "tool-reservoir"}},
        {ToolKind::Tank, {"tankTool", Shell::tr("&Tank"), {Qt::Key_T}, "tool-tank"}},
        {ToolKind::Junction, {"junctionTool", Shell::tr("&Junction"), {Qt::Key_J}, "tool-junction"}},
        {ToolKind::Pipe, {"pipeTool", Shell::tr("&Pipe"), {Qt::Key_P}, "tool-pipe"}},
        {ToolKind::Pump, {"pumpTool", Shell::tr("P&ump"), {Qt::Key_U}, "tool-pump"}},
        {ToolKind::Valve, {"valveTool", Shell::tr("&Valve"), {Qt::Key_V}, "tool-valve"}},
        {ToolKind::Note, {"noteTool", Shell::tr("&Note"), {Qt::Key_N}, "tool-note"}}};
    QMenu* menu = shell.menu(MenuPlace::Network).addMenu(Shell::tr("&Tools"));
    auto* group = new QActionGroup(&shell);
    for (const auto& tool : tools) {
        const ToolKind kind = tool.first;
        QAction* action = makeToggle(group, tool.second, kind == editor.tool(), [&shell, &editor, kind](bool) {
            editor.setTool(kind);
            shell.showInCentre(nullptr);
        });
        action->setIconVisibleInMenu(true);
        QObject::connect(&editor, &Editor::toolChanged, action,
                         [action, kind](ToolKind now) { action->setChecked(now == kind); });
        menu->addAction(action);
        shell.addToToolbar(ToolbarPlace::Tools, action);
    }
    editor.setSnapsToGrid(QSettings().value("editor/snapToGrid").toBool());
    QAction* snap = makeToggle(&shell, {"snapToGrid", Shell::tr("Snap to &grid"), {Qt::Key_G}, "snap"},
                               editor.snapsToGrid(), [&editor](bool on) {
                                   editor.setSnapsToGrid(on);
                                   editor.canvas().refreshTool();
                                   QSettings().setValue("editor/snapToGrid", on);
                               });
    shell.addAction(MenuPlace::Network, snap);
    shell.addToToolbar(ToolbarPlace::Tools, snap);
    new TypingGuard(&shell);
}

} // namespace pipewright
