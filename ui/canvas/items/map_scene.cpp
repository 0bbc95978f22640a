#include "canvas/items/map_scene.h"

#include "canvas/painting/layers.h"

#include <QGraphicsView>
#include <algorithm>
#include <utility>

namespace pipewright {
namespace {

ElementItem::Placement placementOf(const DrawnNode& node, const DrawnNetwork& /*drawn*/) {
    return {node.node->id, {&node.at, 1}};
}

ElementItem::Placement placementOf(const DrawnLink& link, const DrawnNetwork& drawn) {
    return {link.link->id, drawn.points(link.run)};
}

ElementItem::Placement placementOf(const Note& note, const DrawnNetwork& /*drawn*/) {
    return {note.id, {&note.position, 1}, noteBox(note, {}).size()};
}

/// Where all but the outermost nodes lie. One stray coordinate would else crowd the rest into one cell of the index,
/// which keeps what lies outside in the cells at its edge.
MapExtent coreOf(const std::vector<DrawnNode>& nodes) {
    if (nodes.empty()) {
        return {};
    }
    const auto outermost = std::ssize(nodes) / 100;
    std::vector<double> values(nodes.size());
    MapExtent core;
    for (const auto axis : {&Point::x, &Point::y}) {
        std::ranges::transform(nodes, values.begin(), [axis](const DrawnNode& node) { return node.at.*axis; });
        std::ranges::nth_element(values, values.begin() + outermost);
        core.low.*axis = values[outermost];
        std::ranges::nth_element(values, values.begin() + outermost, std::greater());
        core.high.*axis = values[outermost];
    }
    return core;
}

} // namespace

MapScene::MapScene(QObject* parent) : QGraphicsScene(parent) {
    // Left to itself, Qt takes the depth from the number of items that it first indexes.
    constexpr int kIndexDepth = 10;
    setBspTreeDepth(kIndexDepth);
}

template <class Element> void MapScene::follow(ElementKind kind, const std::vector<Element>& elements) {
    std::vector<ElementItem*>& current = items_[kind];
    std::vector<ElementItem*> earlier = std::exchange(current, std::vector<ElementItem*>(elements.size()));
    std::unordered_map<std::string_view, std::size_t> displaced;
    for (std::size_t i = 0; i < earlier.size(); ++i) {
        if (i < elements.size() && earlier[i]->element().id == placementOf(elements[i], drawn_).id) {
            std::swap(current[i], earlier[i]);
        } else {
            displaced.emplace(earlier[i]->element().id, i);
        }
    }
    for (std::size_t i = 0; i < elements.size(); ++i) {
        const ElementItem::Placement placement = placementOf(elements[i], drawn_);
        if (current[i] == nullptr) {
            const auto found = displaced.extract(placement.id);
            current[i] =
                found ? std::exchange(earlier[found.mapped()], nullptr) : new ElementItem({kind, placement.id});
        }
        current[i]->place(i, placement);
        if (current[i]->scene() == nullptr) {
            addItem(current[i]);
        }
    }
    qDeleteAll(earlier);
}

void MapScene::setDrawn(DrawnNetwork drawn) {
    drawn_ = std::move(drawn);
    // The index divides this rectangle evenly and starts again when it changes, so it has room to spare.
    const MapExtent extent = coreOf(drawn_.nodes());
    const QRectF roomy = rectAround(extent, std::max(extent.width(), extent.height()) / 8);
    if (!sceneRect().contains(rectAround(extent)) || sceneRect().width() > 2 * roomy.width()) {
        setSceneRect(roomy);
    }
    follow(ElementKind::Node, drawn_.nodes());
    follow(ElementKind::Link, drawn_.links());
    follow(ElementKind::Note, drawn_.network().notes);
}

std::vector<const ElementItem*> MapScene::itemsNear(const MapExtent& box, double reach) const {
    const QTransform toPixels = views().constFirst()->viewportTransform();
    std::vector<const ElementItem*> found;
    for (const QGraphicsItem* item :
         items(rectAround(box, reach / toPixels.m11()), Qt::IntersectsItemBoundingRect, Qt::AscendingOrder, toPixels)) {
        found.push_back(static_cast<const ElementItem*>(item));
    }
    std::ranges::sort(found, {}, [](const ElementItem* item) {
        return std::pair{item->element().kind, item->position()};
    });
    return found;
}

const ElementItem* MapScene::nearest(ElementKind kind, Point point, double reach, std::string_view except) const {
    const ElementItem* best = nullptr;
    double least = reach / views().constFirst()->transform().m11();
    for (const ElementItem* item : itemsNear({point, point}, reach)) {
        if (item->element().kind == kind && item->element().id != except && item->distanceTo(point) <= least) {
            least = item->distanceTo(point);
            best = item;
        }
    }
    return best;
}

const DrawnNode* MapScene::nodeNear(Point point, double reach, std::string_view except) const {
    const ElementItem* item = nearest(ElementKind::Node, point, reach, except);
    return item != nullptr ? &drawn_.nodes()[item->position()] : nullptr;
}

const DrawnLink* MapScene::linkNear(Point point, double reach) const {
    const ElementItem* item = nearest(ElementKind::Link, point, reach);
    return item != nullptr ? &drawn_.links()[item->position()] : nullptr;
}

const Note* MapScene::noteAt(Point point) const {
    const std::vector<const ElementItem*> found = itemsNear({point, point}, 1);
    const bool isNote = !found.empty() && found.back()->element().kind == ElementKind::Note;
    return isNote ? &drawn_.network().notes[found.back()->position()] : nullptr;
}

std::vector<ElementRef> MapScene::elementsIn(const MapExtent& box) const {
    std::vector<ElementRef> inside;
    for (const ElementItem* item : itemsNear(box, 1)) {
        if (item->liesIn(box)) {
            inside.push_back(item->element());
        }
    }
    return inside;
}

} // namespace pipewright
