#include "canvas/edit_commands.h"

#include "canvas/canvas.h"
#include "canvas/map_frame.h"
#include "canvas/map_scene.h"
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

namespace pipewright {
namespace {

constexpr const char* kFragmentMimeType = "application/x-pipewright-fragment";

template <class Element, class Test>
void collect(std::vector<ElementRef>& found, const std::vector<Element>& elements, ElementKind kind, Test wanted) {
    for (const Element& element : elements) {
        if (wanted(element)) {
            found.push_back({kind, element.id});
        }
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
    forEachSelected(tr("Reverse"), ElementKind::Link, reverseLink);
}

void EditCommands::straighten() {
    forEachSelected(tr("Straighten"), ElementKind::Link, [](Scenario& scenario, const std::string& id) {
        existing(scenario.network.links, id).vertices.clear();
    });
}

const Link* EditCommands::selectedPipe() const {
    const std::vector<ElementRef>& selected = editor_.document().selection().elements();
    if (selected.size() != 1 || selected.front().kind != ElementKind::Link) {
        return nullptr;
    }
    const Link* link = findById(editor_.document().network().links, selected.front().id);
    return link != nullptr && link->type == LinkType::Pipe ? link : nullptr;
}

Point EditCommands::placeOnSelectedPipe(std::optional<Point> near) const {
    const MapScene& scene = editor_.canvas().mapScene();
    const SceneLink* link = scene.findLink(selectedPipe()->id);
    return near.value_or(link != nullptr ? placeAtShare(scene.points(link->run), 0.5).point : Point{});
}

void EditCommands::split(std::optional<Point> near) {
    std::string junction;
    if (selectedPipe() != nullptr && editor_.apply(tr("Split pipe"), [&](Scenario& scenario, IdSource& ids) {
            junction = splitPipe(scenario, ids, selectedPipe()->id, placeOnSelectedPipe(near));
        })) {
        editor_.document().selection().set({{ElementKind::Node, junction}});
    }
}

void EditCommands::insert(LinkType type, std::optional<Point> near) {
    const double width = kInsertedLinkPixels / editor_.canvas().view().pixelsPerUnit;
    const QString text = type == LinkType::Pump ? tr("Insert pump") : tr("Insert valve");
    std::string link;
    if (selectedPipe() != nullptr && editor_.apply(text, [&](Scenario& scenario, IdSource& ids) {
            link = insertInPipe(scenario, ids, selectedPipe()->id, type, placeOnSelectedPipe(near), width);
        })) {
        editor_.document().selection().set({{ElementKind::Link, link}});
    }
}

void EditCommands::layOutAgain() {
    editor_.apply(tr("Lay out automatically"), [](Scenario& scenario, IdSource&) {
        Network& network = scenario.network;
        for (Node& node : network.nodes) {
            node.position.reset();
        }
        for (Link& link : network.links) {
            link.vertices.clear();
            link.lengthFollowsDrawing = false;
        }
        network.settings.map = {}; // A schematic has no scale, and matches no image.
        layOutMissing(network);
    });
    editor_.canvas().fit();
}

void EditCommands::selectAll() {
    const Network& network = editor_.document().network();
    const auto any = [](const auto&) { return true; };
    std::vector<ElementRef> found;
    collect(found, network.nodes, ElementKind::Node, any);
    collect(found, network.links, ElementKind::Link, any);
    collect(found, network.notes, ElementKind::Note, any);
    editor_.document().selection().set(std::move(found));
}

void EditCommands::selectJunctions() {
    std::vector<ElementRef> found;
    collect(found, editor_.document().network().nodes, ElementKind::Node,
            [](const Node& node) { return node.type == NodeType::Junction; });
    editor_.document().selection().set(std::move(found));
}

void EditCommands::selectPipes() {
    std::vector<ElementRef> found;
    collect(found, editor_.document().network().links, ElementKind::Link,
            [](const Link& link) { return link.type == LinkType::Pipe; });
    editor_.document().selection().set(std::move(found));
}

} // namespace pipewright
