#include "panels/install.h"

#include "canvas/canvas.h"
#include "document/selection.h"
#include "model/edit.h"
#include "panels/case_plate.h"
#include "panels/inspector.h"
#include "panels/problems_panel.h"
#include "panels/series_editor.h"
#include "panels/study_switches.h"
#include "panels/tables_panel.h"
#include "workbench/actions.h"

#include <QKeyEvent>
#include <QMainWindow>

namespace pipewright {
namespace {

/// A digit typed on the map starts a value for the selection, so that one can click a node and type its elevation.
class TypingOnMap : public QObject {
public:
    TypingOnMap(Workbench& workbench, Inspector& inspector)
        : QObject(&inspector), workbench_(workbench), inspector_(inspector) {
        workbench.canvas().installEventFilter(this);
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() != QEvent::KeyPress || !inspector_.isVisible()) {
            return false;
        }
        auto* key = static_cast<QKeyEvent*>(event);
        const bool isDigit = key->text().size() == 1 && key->text().front().isDigit() &&
                             !key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
        QWidget* field = isDigit && !workbench_.canvas().isPicking() ? inspector_.focusStartField() : nullptr;
        return field && QCoreApplication::sendEvent(field, key);
    }

private:
    Workbench& workbench_;
    Inspector& inspector_;
};

/// The curve or pattern that an element is, or first names.
std::string seriesOf(const ElementView& view, const ElementRef& element, ElementKind kind) {
    const int position = view.find(element);
    if (position == kNone) {
        return element.kind == kind ? element.id : std::string();
    }
    if (element.kind == ElementKind::Link) {
        const Link& link = view.network().links[position];
        const std::string& curve = link.type == LinkType::Valve ? link.valve.curve : link.pump.headCurve;
        return kind == ElementKind::Curve ? curve : link.pump.speedPattern;
    }
    const Node& node = view.network().nodes[position];
    const std::string& pattern = node.demands.empty() ? node.headPattern : node.demands.front().pattern;
    return kind == ElementKind::Curve ? node.tank.volumeCurve : pattern;
}

void followSelectedSeries(Workbench& workbench, ElementAccess& access, ListEditor* editor, ElementKind kind) {
    Selection* selection = &workbench.document().selection();
    QObject::connect(selection, &Selection::changed, editor, [&access, selection, editor, kind] {
        const std::vector<ElementRef>& elements = selection->elements();
        if (const std::string id = elements.empty() ? "" : seriesOf(access.view(), elements.back(), kind);
            !id.empty()) {
            editor->choose(id);
        }
    });
    QObject::connect(selection, &Selection::revealRequested, editor, [&workbench, selection, editor, kind] {
        if (!selection->ids(kind).empty()) {
            workbench.showPanel(editor);
        }
    });
}

} // namespace

void installPanels(Workbench& workbench) {
    auto* access =
        new ElementAccess(workbench.document(), workbench.analysis(), workbench.emergencies(), &workbench.window());
    new CasePlate(workbench);
    new StudySwitches(workbench);
    auto* inspector = new Inspector(*access);
    workbench.addPanel(PanelPlace::Right, 10, Inspector::tr("Inspector"), inspector);
    new TypingOnMap(workbench, *inspector);
    addCommand(workbench, MenuPlace::Edit, {"inspectorAction", Inspector::tr("Edit &properties"), {Qt::Key_F2}},
               [&workbench, inspector] {
                   workbench.showPanel(inspector);
                   inspector->focusStartField();
               });

    workbench.addPanel(PanelPlace::Bottom, 10, TablesPanel::tr("Tables"), new TablesPanel(*access));
    auto* problems = new ProblemsPanel(workbench);
    workbench.addPanel(PanelPlace::Bottom, 30, problems->windowTitle(), problems);
    QObject::connect(&workbench.document(), &Document::changed, problems,
                     [&workbench, problems](const DocumentChange& change) {
                         if (change.opened && hasErrors(workbench.document().fileDiagnostics())) {
                             workbench.showPanel(problems);
                         }
                     });

    ListEditor* curves = makeCurveEditor(*access);
    workbench.addPanel(PanelPlace::Bottom, 50, ListEditor::tr("Curves"), curves);
    addCommand(workbench, MenuPlace::Network, {"curvesAction", ListEditor::tr("&Curves")},
               [&workbench, curves] { workbench.showPanel(curves); });
    followSelectedSeries(workbench, *access, curves, ElementKind::Curve);
    ListEditor* patterns = makePatternEditor(*access);
    workbench.addPanel(PanelPlace::Bottom, 60, ListEditor::tr("Patterns"), patterns);
    addCommand(workbench, MenuPlace::Network, {"patternsAction", ListEditor::tr("Pa&tterns")},
               [&workbench, patterns] { workbench.showPanel(patterns); });
    followSelectedSeries(workbench, *access, patterns, ElementKind::Pattern);
}

} // namespace pipewright
