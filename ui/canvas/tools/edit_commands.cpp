#include "canvas/tools/edit_commands.h"

#include "canvas/canvas.h"
#include "canvas/painting/drawn_network.h"
#include "canvas/painting/frame.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/auto_layout.h"
#include "editing/drawing.h"
#include "editing/element_access.h"
#include "editing/fragment.h"
#include "editing/merging.h"
#include "editing/splitting.h"
#include "io/files.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <algorithm>

namespace pipewright {
namespace {

constexpr const char* kFragmentMimeType = "application/x-pipewright-fragment";

/// The node that a note is tied to, or else the nearest.
const Node& nodeBeside(const Note& note, const std::vector<Node>& nodes) {
    const Node* anchor = findById(nodes, note.anchorNode);
    const auto gap = [&](const Node& node) { return distance(node.position.value_or(Point{}), note.position); };
    return anchor != nullptr ? *anchor : *std::ranges::min_element(nodes, {}, gap);
}

void layOutSchematic(Network& network) {
    if (network.nodes.empty()) {
        return;
    }
    const std::vector<Node> drawn = network.nodes;
    for (Node& node : network.nodes) {
        node.position.reset();
    }
    for (Link& link : network.links) {
        link.vertices.clear();
        link.lengthFollowsDrawing = false;
    }
    network.settings.map = {}; // A schematic has no scale, and matches no image.
    layOutMissing(network);
    for (Note& note : network.notes) {
        note.position = existing(network.nodes, nodeBeside(note, drawn).id).position.value_or(Point{});
    }
}

} // namespace

void EditCommands::remove() {
    const std::vector<ElementRef> elements = editor_.document().selection().elements();
    editor_.apply(tr("Delete"), [&](Scenario& scenario, IdSource&) { removeElements(scenario, elements); });
}

void EditCommands::copy() {
    const std::vector<ElementRef>& elements = editor_.document().selection().elements();
    if (elements.empty()) {
        return;
    }
    const Project fragment{.base = copyFragment(*editor_.document().snapshot(), elements)};
    QStringList ids;
    for (const ElementRef& element : elements) {
        ids << QString::fromStdString(element.id);
    }
    auto* data = new QMimeData;
    data->setData(kFragmentMimeType, QByteArray::fromStdString(projectToText(fragment)));
    data->setText(ids.join(u'\n'));
    QGuiApplication::clipboard()->setMimeData(data);
}

void EditCommands::cut() {
    copy();
    remove();
}

bool EditCommands::canPaste() {
    const QMimeData* data = QGuiApplication::clipboard()->mimeData();
    return data != nullptr && data->hasFormat(kFragmentMimeType);
}

void EditCommands::paste(Point centre) {
    if (!canPaste()) {
        return;
    }
    try {
        const std::string text = QGuiApplication::clipboard()->mimeData()->data(kFragmentMimeType).toStdString();
        add(tr("Paste"), projectFromText(text, tr("The clipboard").toStdString()).project.base,
            editor_.snapped(centre));
    } catch (const InputError& error) {
        emit editor_.refused(QString::fromUtf8(error.what()));
    }
}

void EditCommands::duplicate() {
    const Scenario fragment = copyFragment(*editor_.document().snapshot(), editor_.document().selection().elements());
    if (const std::optional<MapExtent> extent = extentOf(fragment.network)) {
        const double step = editor_.canvas().mapFrame().gridStep();
        add(tr("Duplicate"), fragment, extent->centre() + Point{step, -step});
    }
}

void EditCommands::add(const QString& undoText, const Scenario& fragment, Point centre) {
    std::vector<ElementRef> added;
    if (editor_.apply(undoText, [&](Scenario& scenario, IdSource& ids) {
            added = pasteFragment(scenario, ids, fragment, centre);
        })) {
        editor_.setTool(ToolKind::Select);
        editor_.document().selection().set(std::move(added));
    }
}

void EditCommands::forEachSelected(const QString& undoText, ElementKind kind,
                                   const std::function<void(Scenario&, const std::string&)>& change) {
    editor_.apply(undoText, [&](Scenario& scenario, IdSource&) {
        for (const std::string& id : editor_.document().selection().ids(kind)) {
            change(scenario, id);
        }
    });
}

void EditCommands::merge() {
    const std::vector<std::string> nodes = editor_.document().selection().ids(ElementKind::Node);
    std::string kept = nodes.empty() ? "" : nodes.back();
    forEachSelected(tr("Merge nodes"), ElementKind::Node, [&](Scenario& scenario, const std::string& id) {
        if (id != nodes.back()) {
            kept = mergeNodes(scenario, id, kept);
        }
    });
}

void EditCommands::changeType(NodeType type) {
    forEachSelected(tr("Change type"), ElementKind::Node,
                    [type](Scenario& scenario, const std::string& id) { changeNodeType(scenario, id, type); });
}

void EditCommands::reverse() {
    forEachSelected(tr("Reverse direction"), ElementKind::Link, reverseLink);
}

void EditCommands::straighten() {
    forEachSelected(tr("Remove bends"), ElementKind::Link, [](Scenario& scenario, const std::string& id) {
        existing(scenario.network.links, id).vertices.clear();
    });
}

const DrawnLink* EditCommands::selectedPipe() const {
    const std::vector<ElementRef>& selected = editor_.document().selection().elements();
    const DrawnLink* link = selected.size() == 1 ? editor_.canvas().drawn().linkOf(selected.front()) : nullptr;
    return link != nullptr && link->isPipe() ? link : nullptr;
}

void EditCommands::split(std::optional<Point> near) {
    if (const DrawnLink* pipe = selectedPipe()) {
        const Point place = near.value_or(editor_.canvas().drawn().middleOf(*pipe));
        editor_.applyAndSelect(tr("Split pipe"), ElementKind::Node, [&](Scenario& scenario, IdSource& ids) {
            return splitPipe(scenario, ids, pipe->link->id, place);
        });
    }
}

void EditCommands::insert(LinkType type, std::optional<Point> near) {
    if (const DrawnLink* pipe = selectedPipe()) {
        editor_.insertLink(type, pipe->link->id, near.value_or(editor_.canvas().drawn().middleOf(*pipe)));
    }
}

void EditCommands::layOutAgain() {
    editor_.apply(tr("Lay out as a schematic"),
                  [](Scenario& scenario, IdSource&) { layOutSchematic(scenario.network); });
    editor_.canvas().fit();
}

void EditCommands::selectAll(std::optional<ElementType> only) {
    const Network& network = editor_.document().network();
    std::vector<ElementRef> found;
    const auto collect = [&](const auto& elements, ElementKind kind) {
        for (const auto& element : elements) {
            if (!only || typeOf(element) == only) {
                found.push_back({kind, element.id});
            }
        }
    };
    collect(network.nodes, ElementKind::Node);
    collect(network.links, ElementKind::Link);
    for (std::size_t i = 0; !only && i < network.notes.size(); ++i) {
        found.push_back({ElementKind::Note, network.notes[i].id});
    }
    editor_.document().selection().set(std::move(found));
}

} // namespace pipewright
