#include "canvas/tools/editor.h"

#include "canvas/canvas.h"
#include "canvas/items/map_scene.h"
#include "canvas/painting/frame.h"
#include "canvas/tools/drawing_tools.h"
#include "canvas/tools/note_field.h"
#include "canvas/tools/select_tool.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/auto_layout.h"
#include "editing/drawing.h"
#include "editing/element_access.h"
#include "editing/splitting.h"
#include "model/scenario.h"

#include <cmath>

namespace pipewright {
namespace {

constexpr double kNodeSnapPixels = 12;
constexpr double kPipeSnapPixels = 7;
/// How long a pump or valve is drawn when it is put into a pipe.
constexpr double kInsertedLinkPixels = 52;

} // namespace

Editor::Editor(Document& document, Canvas& canvas, QObject* parent)
    : QObject(parent), document_(document), canvas_(&canvas) {
    tools_[ToolKind::Select] = std::make_unique<SelectTool>(*this);
    tools_[ToolKind::Junction] = std::make_unique<NodeTool>(*this, NodeType::Junction);
    tools_[ToolKind::Reservoir] = std::make_unique<NodeTool>(*this, NodeType::Reservoir);
    tools_[ToolKind::Tank] = std::make_unique<NodeTool>(*this, NodeType::Tank);
    tools_[ToolKind::Pipe] = std::make_unique<LinkTool>(*this, LinkType::Pipe);
    tools_[ToolKind::Pump] = std::make_unique<LinkTool>(*this, LinkType::Pump);
    tools_[ToolKind::Valve] = std::make_unique<LinkTool>(*this, LinkType::Valve);
    tools_[ToolKind::Note] = std::make_unique<NoteTool>(*this);
    canvas.setTool(tools_[tool_].get());

    connect(&canvas, &Canvas::escaped, this, [this] {
        if (tool_ != ToolKind::Select) {
            setTool(ToolKind::Select);
        } else {
            document_.selection().set({});
        }
    });
    connect(&document, &Document::changed, this, [this](const DocumentChange& change) {
        if (change.opened) {
            setTool(ToolKind::Select);
        }
        if (change.replaced) {
            tools_[tool_]->cancel();
        } else if (!change.edit.empty()) {
            tools_[tool_]->networkChanged();
        }
        canvas_->refreshTool();
    });
}

Editor::~Editor() {
    if (canvas_) {
        canvas_->setTool(nullptr);
    }
}

void Editor::setTool(ToolKind tool) {
    canvas_->cancelPick();
    if (tool != tool_) {
        tool_ = tool;
        canvas_->setTool(tools_[tool].get());
        emit toolChanged(tool);
    }
}

Point Editor::snapped(Point point) const {
    const MapFrame frame = canvas_->mapFrame();
    const double step =
        snapsToGrid_ ? frame.gridStep() : std::pow(10, std::floor(std::log10(1 / frame.view.pixelsPerUnit)));
    // Dividing by a whole number gives 0.3 where multiplying by 0.1 would give 0.30000000000000004.
    const auto round = [step](double value) {
        return step >= 1 ? std::round(value / step) * step : std::round(value / step) / std::round(1 / step);
    };
    return {round(point.x), round(point.y)};
}

Editor::Target Editor::targetAt(const Pointer& pointer, const std::string& exceptNode) const {
    const MapScene& scene = canvas_->mapScene();
    const Point ground = snapped(pointer.point);
    for (const auto& [point, reach] : {std::pair{pointer.point, kNodeSnapPixels}, {ground, 1.0}}) {
        if (const DrawnNode* node = scene.nodeNear(point, reach, exceptNode)) {
            return {.point = node->at, .node = node->node->id};
        }
    }
    const DrawnLink* link = scene.linkNear(pointer.point, kPipeSnapPixels);
    if (link != nullptr && link->isPipe()) {
        return {.point = nearestPlace(scene.drawn().points(link->run), ground).point, .pipe = link->link->id};
    }
    return {.point = ground};
}

std::string Editor::nodeAt(const Target& target, Scenario& scenario, IdSource& ids) {
    if (!target.node.empty()) {
        return target.node;
    }
    return target.pipe.empty() ? addNode(scenario, ids, NodeType::Junction, target.point)
                               : splitPipe(scenario, ids, target.pipe, target.point);
}

bool Editor::apply(const QString& undoText, const std::function<void(Scenario&, IdSource&)>& change) {
    try {
        IdSource ids(document_.project());
        document_.edit(undoText, [&](Scenario& scenario) {
            layOutMissing(scenario.network); // Nodes without a position are where the canvas has been drawing them.
            change(scenario, ids);
        });
        return true;
    } catch (const InputError& error) {
        emit refused(QString::fromUtf8(error.what()));
        return false;
    }
}

void Editor::applyAndSelect(const QString& undoText, ElementKind kind,
                            const std::function<std::string(Scenario&, IdSource&)>& change) {
    std::string id;
    if (apply(undoText, [&](Scenario& scenario, IdSource& ids) { id = change(scenario, ids); })) {
        document_.selection().set({{kind, id}});
    }
}

void Editor::insertLink(LinkType type, const std::string& pipe, Point near) {
    const double width = kInsertedLinkPixels / canvas_->view().pixelsPerUnit;
    applyAndSelect(
        type == LinkType::Pump ? tr("Insert pump") : tr("Insert valve"), ElementKind::Link,
        [&](Scenario& scenario, IdSource& ids) { return insertInPipe(scenario, ids, pipe, type, near, width); });
}

void Editor::showDraft(const std::function<void(Network&)>& change) {
    MapContent content = canvas_->content();
    content.scenario = document_.snapshot();
    if (change) {
        auto draft = std::make_shared<Scenario>(*content.scenario);
        layOutMissing(draft->network);
        change(draft->network);
        followDrawing(draft->network);
        content.scenario = std::move(draft);
    }
    if (content.scenario != canvas_->content().scenario) {
        canvas_->setContent(std::move(content));
    }
}

void Editor::typeNote(const std::string& id, Point position) {
    const Note* note = findById(document_.network().notes, id);
    auto* field = new NoteField(*canvas_, canvas_->toPixels(position).toPoint(),
                                note != nullptr ? QString::fromStdString(note->text) : QString());
    connect(&document_, &Document::changed, field, [field](const DocumentChange& change) {
        if (change.replaced) {
            field->discard();
        }
    });
    connect(field, &NoteField::typed, this, [this, id, position](const QString& text) {
        apply(id.empty() ? tr("Add note") : tr("Edit note"), [&](Scenario& scenario, IdSource& ids) {
            if (text.isEmpty()) {
                removeElements(scenario, {{ElementKind::Note, id}});
            } else if (id.empty()) {
                addNote(scenario, ids, text.toStdString(), position);
            } else {
                existing(scenario.network.notes, id).text = text.toStdString();
            }
        });
    });
}

} // namespace pipewright
