#include "canvas/tools/drawing_tools.h"

#include "canvas/canvas.h"
#include "canvas/painting/layers.h"
#include "canvas/painting/measures.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/drawing.h"
#include "editing/merging.h"
#include "editing/splitting.h"

#include <QPainter>
#include <QUndoStack>

namespace pipewright {
namespace {

void paintTarget(QPainter& painter, const Editor::Target& target, Symbol symbol, const Canvas& canvas) {
    const QPointF pixel = canvas.toPixels(target.point);
    if (!target.node.empty() || !target.pipe.empty()) {
        paintSnapRing(painter, pixel, canvas);
    }
    if (target.node.empty()) {
        painter.setOpacity(0.6);
        paintSymbol(painter, symbol, {pixel}, canvas.theme().source, canvas.theme());
        painter.setOpacity(1);
    }
}

} // namespace

void paintSnapRing(QPainter& painter, QPointF pixel, const Canvas& canvas) {
    painter.setPen(QPen(canvas.theme().accent, 2));
    painter.setBrush(withAlpha(canvas.theme().accent, 40));
    painter.drawEllipse(pixel, 12, 12);
}

QString NodeTool::hint() const {
    switch (type_) {
    case NodeType::Reservoir:
        return tr("Click to place a reservoir. Then press P to lay pipes from it.");
    case NodeType::Tank:
        return tr("Click to place a tank. Then press P to lay pipes from it.");
    case NodeType::Junction:
        break;
    }
    return tr("Click to place a junction. On a pipe, it splits the pipe.");
}

QString NodeTool::undoText() const {
    if (type_ == NodeType::Junction) {
        return tr("Add junction");
    }
    return type_ == NodeType::Tank ? tr("Add tank") : tr("Add reservoir");
}

void NodeTool::press(const Pointer& pointer) {
    const Editor::Target target = editor_.targetAt(pointer);
    if (!target.node.empty()) {
        editor_.document().selection().set({{ElementKind::Node, target.node}});
        return;
    }
    editor_.applyAndSelect(undoText(), ElementKind::Node, [&](Scenario& scenario, IdSource& ids) {
        if (type_ == NodeType::Junction) {
            return Editor::nodeAt(target, scenario, ids);
        }
        const std::string source = addNode(scenario, ids, type_, target.point);
        return target.pipe.empty() ? source : mergeNodes(scenario, source, Editor::nodeAt(target, scenario, ids));
    });
}

void NodeTool::paint(QPainter& painter, const Pointer* pointer) const {
    if (pointer != nullptr) {
        paintTarget(painter, editor_.targetAt(*pointer), symbolOf(type_), editor_.canvas());
    }
}

QString LinkTool::hint() const {
    if (!chain_.empty()) {
        return type_ == LinkType::Pipe ? tr("Click the next node. Shift+click adds a bend. Esc or a double click ends.")
                                       : tr("Click where the water goes to. Esc cancels.");
    }
    switch (type_) {
    case LinkType::Pump:
        return tr("Click a pipe to put a pump in it, or click the suction node.");
    case LinkType::Valve:
        return tr("Click a pipe to put a valve in it, or click the upstream node.");
    case LinkType::Pipe:
        break;
    }
    return tr("Click a node, a pipe or open ground to start a chain of pipes.");
}

QString LinkTool::undoText() const {
    return type_ == LinkType::Pipe ? tr("Add pipe") : type_ == LinkType::Pump ? tr("Add pump") : tr("Add valve");
}

void LinkTool::press(const Pointer& pointer) {
    if (chain_.empty()) {
        begin(editor_.targetAt(pointer));
    } else if (pointer.isModified()) {
        bends_.push_back(editor_.snapped(pointer.point));
    } else {
        extend(editor_.targetAt(pointer));
    }
}

void LinkTool::begin(const Editor::Target& target) {
    if (type_ != LinkType::Pipe && !target.pipe.empty()) {
        editor_.insertLink(type_, target.pipe, target.point);
        return;
    }
    Stop start{.node = target.node, .point = target.point};
    const auto addStart = [&](Scenario& scenario, IdSource& ids) {
        start.node = Editor::nodeAt(target, scenario, ids);
    };
    const bool needsJunction = type_ == LinkType::Pipe && target.node.empty();
    if (!needsJunction || editor_.apply(tr("Add junction"), addStart)) {
        chain_ = {start};
    }
}

void LinkTool::extend(const Editor::Target& target) {
    const Editor::Target from{chain_.back().point, chain_.back().node};
    if (from.node.empty() ? target.point == from.point : target.node == from.node) {
        if (bends_.empty()) {
            cancel();
        }
        return;
    }
    Stop stop{.point = target.point};
    if (!editor_.apply(undoText(), [&](Scenario& scenario, IdSource& ids) {
            const std::string start = Editor::nodeAt(from, scenario, ids);
            stop.node = Editor::nodeAt(target, scenario, ids);
            stop.link = addLink(scenario, ids, type_, start, stop.node, bends_);
        })) {
        return;
    }
    bends_.clear();
    chain_.push_back(stop);
    // What the user will want to type next: a new junction's elevation, or else the link's values.
    const bool nodeIsNews = type_ == LinkType::Pipe && target.node.empty();
    editor_.document().selection().set(
        {nodeIsNews ? ElementRef{ElementKind::Node, stop.node} : ElementRef{ElementKind::Link, stop.link}});
    if (type_ != LinkType::Pipe) {
        cancel();
    }
}

void LinkTool::doubleClick(const Pointer& pointer) {
    if (!pointer.isModified()) {
        cancel();
    }
}

bool LinkTool::stepBack() {
    QUndoStack& history = editor_.document().undoStack();
    if (!bends_.empty()) {
        bends_.pop_back();
    } else if (chain_.size() > 1 && history.undoText() == undoText()) {
        history.undo();
    } else {
        return cancel();
    }
    return true;
}

bool LinkTool::cancel() {
    const bool wasDrawing = !chain_.empty();
    chain_.clear();
    bends_.clear();
    return wasDrawing;
}

/// After an undo, the chain goes on from the last stop that is left.
void LinkTool::networkChanged() {
    const Network& network = editor_.document().network();
    const auto isGone = [&](const Stop& stop) {
        return findById(network.nodes, stop.node) == nullptr ||
               (!stop.link.empty() && findById(network.links, stop.link) == nullptr);
    };
    while (!chain_.empty() && isGone(chain_.back())) {
        chain_.pop_back();
        bends_.clear();
    }
}

void LinkTool::paint(QPainter& painter, const Pointer* pointer) const {
    if (pointer == nullptr) {
        return;
    }
    const Canvas& canvas = editor_.canvas();
    const DrawnNetwork& drawn = canvas.drawn();
    const Point* start = chain_.empty() ? nullptr : &chain_.back().point;
    if (const DrawnNode* node = start != nullptr ? drawn.findNode(chain_.back().node) : nullptr) {
        start = &node->at;
    }
    const bool bends = start != nullptr && pointer->isModified();
    const Editor::Target target = bends ? Editor::Target{editor_.snapped(pointer->point)} : editor_.targetAt(*pointer);
    if (start != nullptr && (target.point != *start || !bends_.empty())) {
        std::vector<Point> path{*start};
        path.insert(path.end(), bends_.begin(), bends_.end());
        path.push_back(target.point);
        painter.setPen(toQPen({canvas.theme().accent.rgba(), 2, true}));
        painter.drawPolyline(canvas.mapFrame().trimmed(canvas.mapFrame().toPixels(path)));
        if (const auto scale = drawn.network().settings.map.metresPerUnit; scale && type_ == LinkType::Pipe) {
            paintPlate(painter, pointer->pixel + QPointF(16, 12),
                       shortQuantityText(drawnLength(path, *scale), Quantity::Length, drawn.flowUnit()),
                       canvas.theme().accent, canvas.theme());
        }
    }
    const bool inserts = start == nullptr && type_ != LinkType::Pipe && !target.pipe.empty();
    if (!bends) {
        paintTarget(painter, target, inserts ? symbolOf(type_) : Symbol::Junction, canvas);
    }
}

void NoteTool::press(const Pointer& pointer) {
    const std::optional<ElementRef> element = editor_.canvas().elementAt(pointer.pixel);
    if (const Note* note = element ? editor_.canvas().drawn().noteOf(*element) : nullptr) {
        editor_.typeNote(note->id, note->position);
    } else {
        editor_.typeNote({}, editor_.snapped(pointer.point));
    }
}

} // namespace pipewright
