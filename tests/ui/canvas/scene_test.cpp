#include "canvas/canvas.h"
#include "canvas/items/map_scene.h"
#include "canvas/painting/layers.h"
#include "support/catch.h"
#include "ui_support/input.h"

#include <QScrollBar>
#include <random>

namespace pipewright {
namespace {

/// A square of the map.
struct Region {
    Point low;
    double side = 0;
};

/// A drawing, UTM metres, a yard and a town in degrees, and a country in millimetres.
const std::vector<Region> kRegions{{{-500, -500}, 1000},
                                   {{712'000, 9'870'000}, 300},
                                   {{151.2093, -33.8688}, 1e-4},
                                   {{-0.05, 51.4}, 0.1},
                                   {{4e9, 6e9}, 1e9}};

/// A canvas with a random network, many of whose links are level, upright or of no length.
struct RandomMap {
    explicit RandomMap(const Region& where) : region(where) {
        canvas.resize(800, 600);
        test::showActive(canvas);
        for (int i = 0; i < 120; ++i) {
            grow();
        }
        show();
    }

    double between(double low, double high) { return std::uniform_real_distribution(low, high)(random); }
    template <class List> auto anyOf(List& list) { return list.begin() + random() % list.size(); }
    Point anywhere() { return region.low + Point{between(0, 1), between(0, 1)} * region.side; }
    Point near(Point point, double reach) { return point + Point{between(-1, 1), between(-1, 1)} * reach; }

    void grow() {
        const std::string id = std::to_string(++made);
        Point at = anywhere();
        if (!network.nodes.empty()) {
            const Node& from = *anyOf(network.nodes);
            at = {made % 3 == 0 ? from.position->x : at.x, made % 4 == 0 ? from.position->y : at.y};
            network.links.push_back({.id = id, .from = from.id, .to = id});
            if (made % 5 == 0) {
                network.links.back().vertices = {anywhere(), anywhere()};
            }
        }
        network.nodes.push_back({.id = id, .position = at});
        if (made % 10 == 0) {
            network.notes.push_back({id, "Note " + id, anywhere()});
        }
    }

    void edit() {
        const std::string gone = anyOf(network.nodes)->id;
        std::erase_if(network.nodes, [&](const Node& node) { return node.id == gone; });
        std::erase_if(network.links, [&](const Link& link) { return link.from == gone || link.to == gone; });
        anyOf(network.nodes)->position = near(anywhere(), region.side);
        anyOf(network.notes)->position = anywhere();
        anyOf(network.notes)->text += " and more";
        grow();
        show();
    }

    void show() { canvas.setContent({.scenario = std::make_shared<const Scenario>(Scenario{network})}); }

    Point placeOnAnElement() {
        if (const auto kind = random() % 3; kind != 0) {
            return kind == 1 ? *anyOf(network.nodes)->position : anyOf(network.notes)->position;
        }
        return placeAtShare(pathOf(network, *anyOf(network.links)), between(0, 1)).point;
    }

    Region region;
    std::mt19937 random{12};
    int made = 0;
    Network network;
    Canvas canvas;
};

template <class Element, class Gap>
std::string nearestByBruteForce(const std::vector<Element>& elements, double reach, Gap gapTo) {
    std::string nearest;
    for (const Element& element : elements) {
        if (const double gap = gapTo(element); gap <= reach) {
            reach = gap;
            nearest = element.id;
        }
    }
    return nearest;
}

std::vector<ElementRef> insideByBruteForce(const Network& network, const MapExtent& box) {
    const auto holds = [&](Point point) { return box.contains(point); };
    std::vector<ElementRef> inside;
    for (const Node& node : network.nodes) {
        if (holds(*node.position)) {
            inside.push_back({ElementKind::Node, node.id});
        }
    }
    for (const Link& link : network.links) {
        if (std::ranges::all_of(pathOf(network, link), holds)) {
            inside.push_back({ElementKind::Link, link.id});
        }
    }
    for (const Note& note : network.notes) {
        if (holds(note.position)) {
            inside.push_back({ElementKind::Note, note.id});
        }
    }
    return inside;
}

TEST_CASE("Picking and box selection agree with brute force at any zoom, on any coordinates, and after edits") {
    RandomMap map(GENERATE(from_range(kRegions)));
    const Network& network = map.network;
    const MapScene& scene = map.canvas.mapScene();
    std::map<std::string, int> hits;
    for (const double pixelsAcross : {20.0, 600.0, 3e4, 2e6}) {
        const double scale = pixelsAcross / map.region.side;
        for (int trial = 0; trial < 60; ++trial) {
            CAPTURE(map.region.low.x, pixelsAcross, trial);
            if (trial % 6 == 0) {
                map.edit();
            }
            const Point point = map.near(map.placeOnAnElement(), 12 / scale);
            map.canvas.setView({map.near(point, 200 / scale), scale});
            map.canvas.horizontalScrollBar()->setValue(trial);

            const DrawnNode* node = scene.nodeNear(point, 10);
            CHECK((node != nullptr ? node->node->id : "") ==
                  nearestByBruteForce(network.nodes, 10 / scale,
                                      [&](const Node& other) { return distance(*other.position, point); }));
            const DrawnLink* link = scene.linkNear(point, 6);
            CHECK((link != nullptr ? link->link->id : "") ==
                  nearestByBruteForce(network.links, 6 / scale, [&](const Link& other) {
                      return distance(nearestPlace(pathOf(network, other), point).point, point);
                  }));
            const Note* note = scene.noteAt(point);
            const MapFrame frame = map.canvas.mapFrame();
            CHECK((note != nullptr ? note->id : "") == nearestByBruteForce(network.notes, 0, [&](const Note& other) {
                      return noteBox(other, frame).adjusted(-1, -1, 1, 1).contains(frame.toPixels(point)) ? 0 : 1;
                  }));
            // Elements lie on the very edge of every other box.
            const MapExtent box = extentOf(std::array{map.placeOnAnElement(), trial % 2 == 0 ? point : map.anywhere()});
            CHECK(scene.elementsIn(box) == insideByBruteForce(network, box));

            hits["nodes"] += node != nullptr ? 1 : 0;
            hits["links"] += link != nullptr ? 1 : 0;
            hits["notes"] += note != nullptr ? 1 : 0;
        }
    }
    for (const auto& [kind, count] : hits) {
        CAPTURE(kind);
        CHECK((count > 20 && count < 220));
    }
}

TEST_CASE("At the deepest zoom on any coordinates, the view pans by the pixel and shows a node where it picks it") {
    RandomMap map(GENERATE(from_range(kRegions)));
    Canvas& canvas = map.canvas;
    const Point at = map.anywhere();
    map.network.nodes.push_back({.id = "R", .type = NodeType::Reservoir, .position = at});
    map.show();
    canvas.setView({at, canvas.view().pixelsPerUnit});
    test::scroll(*canvas.viewport(), {400, 300}, 60);
    REQUIRE(canvas.view().pixelsPerUnit * map.region.side > 1e6);
    test::drag(*canvas.viewport(), {100, 100}, {137, 79});
    CHECK(canvas.mapFromScene(at.x, at.y) == QPoint(437, 279));
    test::press(canvas, Qt::Key_Right);
    test::press(canvas, Qt::Key_Up);
    CHECK(canvas.mapFromScene(at.x, at.y) == QPoint(397, 309)); // A twentieth of the view each way.
    canvas.resize(1000, 700);
    const QPoint pixel(497, 359);
    CHECK(canvas.elementAt(pixel) == ElementRef{ElementKind::Node, "R"});
    CHECK(canvas.grab().toImage().pixelColor(pixel) == canvas.theme().source);
}

TEST_CASE("A trimmed line stays near the view, and is the same line within it") {
    const MapFrame frame{.area = {0, 0, 800, 600}};
    const auto gapTo = [](const QPolygonF& line, Point point) {
        std::vector<Point> path;
        for (const QPointF corner : line) {
            path.push_back({corner.x(), corner.y()});
        }
        return distance(nearestPlace(path, point).point, point);
    };
    std::mt19937 random(3);
    const auto within = [&](double reach) {
        std::uniform_real_distribution offset(-reach, reach);
        return frame.area.center() + QPointF{offset(random), offset(random)};
    };
    for (int trial = 0; trial < 200; ++trial) {
        CAPTURE(trial);
        const QPointF far = within(1e6);
        const QPolygonF line{far, 2 * within(300) - far, within(1e6), within(1e4), within(300)};
        const QPolygonF trimmed = frame.trimmed(line);
        CHECK(QRectF(-3000, -3000, 6800, 6600).contains(trimmed.boundingRect()));
        const QPointF seen = within(300);
        CHECK_NEAR(gapTo(trimmed, {seen.x(), seen.y()}), gapTo(line, {seen.x(), seen.y()}), 1e-6);
    }
}

TEST_CASE("An edit leaves each element that stays its own item, and there is one item for each element") {
    RandomMap map(kRegions.front());
    constexpr int kOwner = 0;
    for (QGraphicsItem* item : map.canvas.items()) {
        item->setData(kOwner, QString::fromStdString(static_cast<ElementItem*>(item)->element().id));
    }
    map.edit();
    const QList<QGraphicsItem*> items = map.canvas.items();
    CHECK(items.size() ==
          std::ssize(map.network.nodes) + std::ssize(map.network.links) + std::ssize(map.network.notes));
    for (const QGraphicsItem* item : items) {
        const std::string& id = static_cast<const ElementItem*>(item)->element().id;
        CHECK(item->data(kOwner).toString().toStdString() == (id == std::to_string(map.made) ? "" : id));
    }
}

TEST_CASE("Two nodes with one ID can both be picked") {
    RandomMap map(kRegions.front());
    map.network = {.nodes = {{.id = "A", .position = Point{0, 0}}, {.id = "A", .position = Point{100, 0}}}};
    map.show();
    map.network.nodes.insert(map.network.nodes.begin(), 2, {.id = "B", .position = Point{50, 100}});
    map.show();
    for (const Point at : {Point{0, 0}, Point{100, 0}}) {
        const DrawnNode* node = map.canvas.mapScene().nodeNear(at, 1);
        CHECK((node != nullptr && node->at == at));
    }
}

} // namespace
} // namespace pipewright
