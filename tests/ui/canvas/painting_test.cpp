#include "canvas/canvas.h"
#include "canvas/element_details.h"
#include "canvas/painting/layers.h"
#include "canvas/painting/measures.h"
#include "canvas/painting/paint_map.h"
#include "io/files.h"
#include "support/catch.h"
#include "support/paths.h"
#include "ui_support/input.h"
#include "ui_support/waiting.h"

#include <QBuffer>
#include <QPainter>
#include <QSvgGenerator>
#include <algorithm>
#include <future>
#include <set>

namespace pipewright {
namespace {

MapContent solved(Scenario scenario, const Design& design = {}) {
    Verification verification = verify(scenario, design);
    return {std::make_shared<const Evaluation>(
        Evaluation{std::make_shared<const Scenario>(std::move(scenario)), std::move(verification)})};
}

Scenario villageScenario() {
    return openProject(test::sourceFile("tests/data/village.inp")).project.base;
}

/// A reservoir feeds a junction through 1000 m of pipe, which may be laid or doubled.
Scenario singlePipe(PipeAction action) {
    Scenario scenario;
    scenario.network.settings.map.metresPerUnit = 1;
    scenario.network.nodes = {{.id = "R", .type = NodeType::Reservoir, .position = Point{0, 0}, .elevation = 50},
                              {.id = "J", .position = Point{1000, 0}, .elevation = 10, .demands = {{.base = 0.01}}}};
    scenario.network.links = {{.id = "P", .from = "R", .to = "J", .length = 1000, .diameter = 0.1, .roughness = 130}};
    scenario.brief.catalogs["c"] = {{"small", 0.1, 10}, {"large", 0.2, 30}};
    scenario.brief.pipeDefault = {.action = action, .catalog = "c"};
    scenario.brief.splitPipes = true;
    scenario.brief.limits.minPressure = 45;
    return scenario;
}

TEST_CASE("A split pipe is drawn in its segments, each with its own bore and velocity") {
    const DrawnNetwork drawn(
        solved(singlePipe(PipeAction::Size), {{{"P", {PipeChoice::New, {{"large", 300}, {"small", 700}}}}}}));
    REQUIRE(drawn.pieces().size() == 2);
    CHECK(drawn.nodes().size() == 2);
    CHECK_NEAR(drawn.points(drawn.pieces()[1].run).front().x, 300, 1e-9);
    CHECK_NEAR(drawn.pieces()[0].value(LinkMeasure::Velocity), 0.3183, 1e-4);
    CHECK_NEAR(drawn.pieces()[1].value(LinkMeasure::Velocity), 1.2732, 1e-4);
    CHECK(drawn.findNode("J")->mark == LimitMark::Violation);
    CHECK_THAT(elementDetails(drawn, {ElementKind::Node, "J"}).toStdString(), mentions("Breaks a limit"));
}

TEST_CASE("The map tells new work from existing pipes, and says nothing of it where all is new") {
    Scenario scenario = singlePipe(PipeAction::Upgrade);
    const Link drawnPipe = scenario.network.links[0];
    for (const char* id : {"kept", "relined", "new", "spare"}) {
        scenario.network.links.emplace_back(drawnPipe).id = id;
    }
    scenario.brief.pipes["relined"] = {.action = PipeAction::Upgrade, .catalog = "c", .reline = Relining{140, 5}};
    scenario.brief.pipes["new"] = scenario.brief.pipes["spare"] = {.action = PipeAction::Optional, .catalog = "c"};
    const DrawnNetwork drawn(solved(scenario, {{{"P", {PipeChoice::Parallel, {{"small", 1000}}}},
                                                {"kept", {PipeChoice::Keep}},
                                                {"relined", {PipeChoice::Reline}},
                                                {"new", {PipeChoice::New, {{"small", 1000}}}},
                                                {"spare", {PipeChoice::Omit}}}}));
    const MapStyle byWork{{.linkColour = LinkMeasure::Work}};
    const MapLook look(drawn, byWork, MapTheme::light());
    const std::vector<QString> expected{"Existing", "Parallel", "Existing", "Relined", "New", "Left out"};
    REQUIRE(drawn.pieces().size() == expected.size());
    const std::vector<LegendRow>& rows = look.legend.at(1).rows;
    std::set<QRgb> colours;
    for (std::size_t i = 0; i < expected.size(); ++i) {
        const auto row = std::ranges::find(rows, expected[i], &LegendRow::text);
        REQUIRE(row != rows.end());
        CHECK(look.pens[look.penOfPiece[i]].colour == row->pen.colour);
        colours.insert(row->pen.colour);
    }
    CHECK(colours.size() == 5);

    const MapStyle usual;
    CHECK(MapLook(drawn, usual, MapTheme::light()).bandsNewWork);
    const DrawnNetwork allNew(solved(singlePipe(PipeAction::Size)));
    CHECK_FALSE(MapLook(allNew, usual, MapTheme::light()).bandsNewWork);
}

TEST_CASE("A parallel pipe is drawn beside its twin, and shares the flow") {
    const DrawnNetwork drawn(
        solved(singlePipe(PipeAction::Upgrade), {{{"P", {PipeChoice::Parallel, {{"small", 1000}}}}}}));
    REQUIRE(drawn.pieces().size() == 2);
    CHECK_FALSE(drawn.pieces()[0].beside);
    CHECK(drawn.pieces()[1].beside);
    CHECK_NEAR(drawn.pieces()[1].flow, 0.005, 1e-7);
}

TEST_CASE("Results of earlier inputs are told apart from current ones") {
    MapContent content = solved(singlePipe(PipeAction::Keep));
    CHECK_FALSE(DrawnNetwork(content).isStale());
    Scenario newer = *content.evaluation->scenario;
    newer.network.nodes.insert(newer.network.nodes.begin(), {.id = "New", .position = Point{5, 5}});
    content.scenario = std::make_shared<const Scenario>(newer);
    const DrawnNetwork drawn(content);
    CHECK(std::isnan(drawn.findNode("New")->head));
    CHECK(drawn.findNode("R")->head == 50);
    CHECK_THAT(elementDetails(drawn, {ElementKind::Node, "J"}).toStdString(), mentions("out of date"));
}

TEST_CASE("Labels never touch one another, a node or the legend, and thin out as the map shrinks") {
    const DrawnNetwork drawn(solved(villageScenario()));
    const MapStyle style{.options = {.linkIds = true}};
    const MapLook look(drawn, style, MapTheme::light());
    std::size_t earlier = SIZE_MAX;
    for (const double side : {2400, 700, 250}) {
        const QRectF area(0, 0, side, side);
        const MapFrame frame{area, fittedView(drawn.extent(), area, area.adjusted(30, 30, -30, -30))};
        const QRectF legend = legendBox(look.legend, area);
        const std::vector<PlacedLabel> labels = placeLabels(look, frame, {&legend, 1});
        for (const PlacedLabel& label : labels) {
            CHECK(std::ranges::count_if(
                      labels, [&](const PlacedLabel& other) { return other.box.intersects(label.box); }) == 1);
            CHECK(std::ranges::none_of(
                drawn.nodes(), [&](const DrawnNode& node) { return label.box.contains(frame.toPixels(node.at)); }));
            CHECK_FALSE(label.box.intersects(legend));
        }
        CHECK(labels.size() < earlier);
        CHECK((side < 2400 || labels.size() > drawn.nodes().size()));
        earlier = labels.size();
    }
}

TEST_CASE("Symbols keep their size until the network is too small on screen for them, and sources keep their labels") {
    const DrawnNetwork drawn(solved(villageScenario()));
    const MapStyle style;
    const MapLook look(drawn, style, MapTheme::light());
    const auto frameWithLinksOf = [&](double pixels) {
        return MapFrame{{0, 0, 800, 800}, {drawn.extent()->centre(), pixels / drawn.spacing()}};
    };
    CHECK(look.crowding(frameWithLinksOf(40)).sizeOf(Symbol::Junction) == 1);
    CHECK(look.crowding(frameWithLinksOf(4000)).sizeOf(Symbol::Junction) == 1);
    const MapFrame far = frameWithLinksOf(10);
    CHECK(2 * symbolRadius(Symbol::Junction) * look.crowding(far).sizeOf(Symbol::Junction) < 10);
    const Node& source = *std::ranges::find(drawn.network().nodes, NodeType::Reservoir, &Node::type);
    CHECK(std::ranges::count(placeLabels(look, far, {}), QString::fromStdString(source.id), &PlacedLabel::name) == 1);
}

TEST_CASE("A shared scale has round borders in the project's units, and covers every map") {
    Scenario high = singlePipe(PipeAction::Keep);
    high.network.settings.flowUnit = FlowUnit::Gpm;
    Scenario low = high;
    low.network.nodes[1].elevation = 0;
    low.network.links[0].diameter = 0.3048;
    const std::vector<MapContent> maps{solved(high), solved(low)};
    const ColourScales scales = colourScalesFor(maps, {.nodeColour = NodeMeasure::Elevation});
    CHECK(scales.links == ColourScale{{0.1, 0.3048}, true});
    CHECK(classText(scales.links, classOf(scales.links, 0.3), Quantity::Diameter, FlowUnit::Gpm) == "12");
    CHECK(classText(scales.nodes, classOf(scales.nodes, 0), Quantity::Head, FlowUnit::Gpm) == "< 10");
    CHECK(classText(scales.nodes, classOf(scales.nodes, 10), Quantity::Head, FlowUnit::Gpm) == "≥ 30");
}

TEST_CASE("A shared scale names the sizes that any of its maps lays") {
    const auto laidIn = [](const char* size) {
        return solved(singlePipe(PipeAction::Size), {{{"P", {PipeChoice::New, {{size, 1000}}}}}});
    };
    CHECK(colourScalesFor(std::vector{laidIn("large"), laidIn("small")}, {}).links.names ==
          std::vector<QString>{"small", "large"});
    CHECK(colourScalesFor(std::vector{laidIn("large"), solved(singlePipe(PipeAction::Keep))}, {}).links.names.empty());
}

TEST_CASE("A pipe's label never lies on another pipe") {
    Scenario scenario = singlePipe(PipeAction::Keep);
    for (const double side : {-20, 20}) {
        Link beside = scenario.network.links[0];
        beside.id += std::to_string(side);
        beside.vertices = {{0, side}, {1000, side}};
        beside.diameter = 0.2;
        scenario.network.links.push_back(beside);
    }
    const DrawnNetwork drawn(solved(scenario));
    const MapStyle style;
    const std::vector<PlacedLabel> labels =
        placeLabels(MapLook(drawn, style, MapTheme::light()), {{0, 0, 1200, 400}, {{500, 0}, 1}}, {});
    CHECK(std::ranges::count(labels, QString("200 mm"), &PlacedLabel::value) == 2);
    CHECK(std::ranges::count(labels, QString("100 mm"), &PlacedLabel::value) == 0);
}

TEST_CASE("A moment of a simulation is shown in the colour classes of its loading") {
    MapContent content = solved(villageScenario());
    const DrawnNetwork steady(content);
    HydraulicState later = content.evaluation->verification.loadings.at(0).state.value();
    for (std::optional<double>& head : later.heads) {
        head = head.value() + 500;
    }
    content.moment = std::make_shared<const HydraulicState>(later);
    const DrawnNetwork moment(content);
    CHECK(moment.nodes()[0].head == steady.nodes()[0].head + 500);
    const MapStyle style;
    const auto topClass = [&](const DrawnNetwork& drawn) {
        return MapLook(drawn, style, MapTheme::light()).legend.at(0).rows.at(0).text;
    };
    CHECK(topClass(moment) == topClass(steady));
}

TEST_CASE("A map is painted as vectors on another thread, with overrides, their legend and a scale bar") {
    Scenario before = singlePipe(PipeAction::Keep);
    before.network.nodes.push_back({.id = "Gone", .position = Point{500, 400}});
    const MapStyle style{.overrides =
                             StyleOverrides{"Changes",
                                            {{{ElementKind::Link, "P"}, {.colour = 0x123456U, .label = "wider"}}},
                                            {{"Larger", {.colour = 0x123456U}}},
                                            std::make_shared<const Scenario>(before)}};
    const auto paint = [&] {
        QBuffer buffer;
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        QPainter painter(&svg);
        paintMap(painter, {0, 0, 800, 500}, solved(singlePipe(PipeAction::Keep)), style);
        painter.end();
        return buffer.data().toStdString();
    };
    const std::string text = std::async(std::launch::async, paint).get();
    for (const char* part : {"#123456", ">wider<", ">Changes<", ">Larger<", ">Gone<", ">100 m<"}) {
        CHECK_THAT(text, mentions(part));
    }
    CHECK_THAT(text, !mentions("<image"));
}

TEST_CASE("A highlight is a solid or dashed band beside its links, and is named in the legend") {
    const bool dashed = GENERATE(false, true);
    Canvas canvas;
    canvas.resize(900, 600);
    test::showActive(canvas);
    canvas.setContent(solved(singlePipe(PipeAction::Keep)));
    const auto redPixelsOf100 = [&](int beside) {
        const QImage image = canvas.grab().toImage();
        const QPoint start = canvas.toPixels({200, 0}).toPoint();
        int count = 0;
        for (int along = 0; along < 100; ++along) {
            count += image.pixelColor(start + QPoint(along, beside)).green() < 128 ? 1 : 0;
        }
        return count;
    };
    canvas.setHighlights({{"Path", {{ElementKind::Link, "P"}}, {Qt::red, 6, dashed}}});
    CHECK(redPixelsOf100(5) == (dashed ? 60 : 100));
    CHECK(redPixelsOf100(10) == 0);
    CHECK(canvas.look().legend.back().rows.back().text == "Path");
    canvas.setHighlights({});
    CHECK(redPixelsOf100(5) == 0);
}

TEST_CASE("The background image lies between its corners, and a missing one is reported") {
    const test::ScratchFolder folder;
    QImage image(20, 20, QImage::Format_RGB32);
    image.fill(Qt::blue);
    QPainter(&image).fillRect(0, 0, 20, 10, Qt::red);
    REQUIRE(image.save(QString::fromStdString(folder / "plan.png")));
    Scenario scenario = singlePipe(PipeAction::Keep);
    scenario.network.settings.map.backdrop = Backdrop{"plan.png", {100, -200}, {500, 200}};
    MapContent content = solved(scenario);

    Canvas canvas;
    QString missing;
    QObject::connect(&canvas, &Canvas::backdropMissing, [&](const QString& file) { missing = file; });
    canvas.resize(900, 600);
    test::showActive(canvas);
    canvas.setContent(content);
    CHECK(test::eventually([&] { return missing.endsWith("plan.png"); }));
    content.folder = QString::fromStdString(folder.path());
    canvas.setContent(content);
    const auto colourAt = [&](Point point) {
        return canvas.grab().toImage().pixelColor(canvas.toPixels(point).toPoint());
    };
    CHECK(test::eventually([&] { return colourAt({200, 150}).red() > colourAt({200, 150}).blue() + 100; }));
    CHECK(colourAt({200, -150}).blue() > colourAt({200, -150}).red() + 100);
    CHECK(colourAt({600, 150}) == canvas.theme().paper);
}

} // namespace
} // namespace pipewright
