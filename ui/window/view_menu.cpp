#include "canvas/canvas.h"
#include "document/selection.h"
#include "window/appearance.h"
#include "window/parts.h"
#include "workbench/actions.h"
#include "workbench/panel_area.h"
#include "workbench/shell.h"

#include <QActionGroup>
#include <QMenu>

namespace pipewright {
namespace {

constexpr double kZoomPerStep = 1.5;

/// The editor's canvas, or else one of those that have taken its place, which move together.
Canvas& canvasOnShow(Shell& shell) {
    for (Canvas* canvas : shell.centralWidget()->findChildren<Canvas*>()) {
        if (canvas->isVisible()) {
            return *canvas;
        }
    }
    return shell.canvas();
}

void addAppearanceMenu(QMenu& parent) {
    QMenu* menu = parent.addMenu(Shell::tr("&Appearance"));
    auto* group = new QActionGroup(menu);
    const auto add = [&](Appearance appearance, const ActionSpec& spec) {
        menu->addAction(makeToggle(group, spec, appearance == chosenAppearance(),
                                   [appearance](bool) { chooseAppearance(appearance); }));
    };
    add(Appearance::System, {"systemAppearance", Shell::tr("As the &system")});
    add(Appearance::Light, {"lightAppearance", Shell::tr("&Light")});
    add(Appearance::Dark, {"darkAppearance", Shell::tr("&Dark")});
}

} // namespace

void installViewMenu(Shell& shell) {
    QMenu& menu = shell.menu(MenuPlace::View);
    const auto add = [&shell](const ActionSpec& spec, std::function<void(Canvas&)> run) {
        return addCommand(shell, MenuPlace::View, spec, [&shell, run = std::move(run)] { run(canvasOnShow(shell)); });
    };
    add({"zoomIn", Shell::tr("Zoom &in"), {QKeySequence::ZoomIn, Qt::CTRL | Qt::Key_Equal}},
        [](Canvas& canvas) { canvas.zoomBy(kZoomPerStep); });
    add({"zoomOut", Shell::tr("Zoom &out"), {QKeySequence::ZoomOut}},
        [](Canvas& canvas) { canvas.zoomBy(1 / kZoomPerStep); });
    QAction* fit = add({"fit", Shell::tr("&Fit the network"), {Qt::Key_F, Qt::CTRL | Qt::Key_0}, "fit"}, &Canvas::fit);
    shell.addToToolbar(ToolbarPlace::Tools, fit);
    add({"zoomToSelection", Shell::tr("Zoom to the &selection"), {Qt::Key_Z}},
        [&shell](Canvas& canvas) { canvas.reveal(shell.document().selection().elements()); });
    menu.addSeparator();
    int key = Qt::Key_1;
    for (const PanelPlace place : {PanelPlace::Left, PanelPlace::Bottom, PanelPlace::Right}) {
        QAction* toggle = shell.panelArea(place).toggle();
        toggle->setShortcut(Qt::CTRL | static_cast<Qt::Key>(key++));
        menu.addAction(toggle);
    }
    addAppearanceMenu(menu);
    menu.addSeparator();
}

} // namespace pipewright
