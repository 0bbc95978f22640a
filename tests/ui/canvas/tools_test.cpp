#include "canvas/canvas.h"
#include "canvas/canvas_feed.h"
#include "canvas/painting/drawn_network.h"
#include "canvas/tools/edit_commands.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/element_access.h"
#include "jobs/design_runner.h"
#include "jobs/emergency_studies.h"
#include "model/scenario.h"
#include "support/catch.h"
#include "ui_support/input.h"
#include "ui_support/waiting.h"

#include <QKeySequence>
#include <QUndoStack>

namespace pipewright {
namespace {

/// A blank drawing at one pixel a metre.
struct Board {
    Board() {
        Project project;
        project.base.network.settings.map.metresPerUnit = 1;
        document.reset(project);
        canvas.resize(800, 600);
        test::showActive(canvas);
        canvas.setView({{400, 300}, 1});
        QObject::connect(&editor, &Editor::refused, [this](const QString& why) { refusal = why; });
    }

    QWidget& glass() { return *canvas.viewport(); }
    void click(Point point, Qt::KeyboardModifiers modifiers = {}) {
        test::click(glass(), canvas.toPixels(point), modifiers);
    }
    void drag(Point from, Point to, Qt::KeyboardModifiers modifiers = {}) {
        test::drag(glass(), canvas.toPixels(from), canvas.toPixels(to), modifiers);
    }
    void press(Qt::Key key) { test::press(canvas, key); }

    /// R1 (100, 100) -P1- J1 (400, 100) -P2- J2 (400, 500), with the select tool in hand.
    void drawCorner() {
        editor.setTool(ToolKind::Reservoir);
        click({100, 100});
        editor.setTool(ToolKind::Pipe);
        click({103, 98});
        click({400, 100});
        click({400, 500});
        for (int i = 0; i < 3; ++i) {
            press(Qt::Key_Escape);
        }
    }

    const Network& network() const { return document.network(); }
    const Node& node(const std::string& id) const { return existing(network().nodes, id); }
    const Link& link(const std::string& id) const { return existing(network().links, id); }
    std::vector<std::string> selected() const {
        std::vector<std::string> ids;
        for (const ElementRef& element : document.selection().elements()) {
            ids.push_back(element.id);
        }
        return ids;
    }

    Document document;
    LiveAnalysis analysis{document};
    DesignRunner runner{document, analysis};
    EmergencyStudies studies{document, analysis, runner};
    Canvas canvas;
    CanvasFeed feed{document, analysis, studies, canvas};
    Editor editor{document, canvas};
    QString refusal;
};

using Ids = std::vector<std::string>;

TEST_CASE_METHOD(Board,
                 "The pipe tool chains from a node, and Esc ends the chain, the tool and the selection in turn") {
    drawCorner();
    CHECK(network().nodes.size() == 3);
    CHECK(link("P1").from == "R1");
    CHECK(link("P1").length == 300);
    CHECK(link("P2").length == 400);
    CHECK(editor.tool() == ToolKind::Select);
    CHECK(selected().empty());
    REQUIRE(test::eventually([this] { return std::isfinite(canvas.drawn().findNode("J2")->head); }));
    CHECK_NEAR(canvas.drawn().findNode("J2")->head, node("R1").elevation, 1e-6);
}

TEST_CASE_METHOD(Board, "A chain bends with Shift, splits the pipe that it meets, and ends on a double click") {
    drawCorner();
    editor.setTool(ToolKind::Pipe);
    click({400, 500});
    click({200, 500}, Qt::ShiftModifier);
    test::doubleClick(glass(), canvas.toPixels({200, 103}));
    CHECK(node("J3").position == Point{200, 100});
    CHECK(link("P1").length == 100);
    CHECK(link("P4").vertices == std::vector<Point>{{200, 500}});
    CHECK(link("P4").length == 600);
    click({600, 300});
    CHECK(network().links.size() == 4);
}

TEST_CASE_METHOD(Board, "A chain goes on from its last node after Backspace or an undo") {
    editor.setTool(ToolKind::Pipe);
    for (const double x : {100, 200, 300, 400}) {
        click({x, 100});
    }
    click({450, 150}, Qt::ShiftModifier);
    press(Qt::Key_Backspace);
    press(Qt::Key_Backspace);
    document.undoStack().undo();
    click({200, 300});
    REQUIRE(network().links.size() == 2);
    CHECK(pathOf(network(), network().links[1]) == std::vector<Point>{{200, 100}, {200, 300}});
}

TEST_CASE_METHOD(Board, "Node tools place on open ground, snap to the grid, and enter a pipe") {
    drawCorner();
    editor.setTool(ToolKind::Junction);
    click({250, 104});
    CHECK(link("P1").to == "J3");
    click({252, 101});
    CHECK(network().nodes.size() == 4);
    editor.setSnapsToGrid(true);
    click({607, 313});
    CHECK(node("J4").position == Point{600, 320});
    editor.setTool(ToolKind::Tank);
    click({402, 297});
    CHECK(node("T1").position == Point{400, 300});
    CHECK(link("P2").to == "T1");
    CHECK(selected() == Ids{"T1"});
}

TEST_CASE_METHOD(Board, "The pump and valve tools insert into a pipe, or join two nodes") {
    const auto [tool, type] =
        GENERATE(std::pair{ToolKind::Pump, LinkType::Pump}, std::pair{ToolKind::Valve, LinkType::Valve});
    drawCorner();
    editor.setTool(tool);
    click({400, 300});
    const Link inserted = link(selected().at(0));
    CHECK(inserted.type == type);
    CHECK(link("P2").to == inserted.from);
    click({400, 500});
    click({600, 500});
    CHECK(link(selected().at(0)).from == "J2");
    CHECK(link(selected().at(0)).type == type);
    REQUIRE(test::eventually([this] { return analysis.current() != nullptr; }));
    CHECK(analysis.state() != nullptr);
}

TEST_CASE_METHOD(Board, "A valve that is begun on open ground leaves nothing behind until it is finished") {
    editor.setTool(ToolKind::Valve);
    click({100, 100});
    press(Qt::Key_Escape);
    CHECK(network().nodes.empty());
    click({100, 200});
    click({200, 200});
    CHECK(pathOf(network(), link("V1")) == std::vector<Point>{{100, 200}, {200, 200}});
    CHECK(document.undoStack().count() == 1);
}

TEST_CASE_METHOD(Board, "Notes are typed, edited and emptied on the canvas") {
    editor.setTool(ToolKind::Note);
    click({200, 200});
    test::type(canvas, "Old <b>well");
    press(Qt::Key_Return);
    REQUIRE(network().notes.size() == 1);
    CHECK(network().notes[0].text == "Old <b>well");
    editor.setTool(ToolKind::Select);
    drag({210, 192}, {310, 192});
    CHECK(network().notes[0].position == Point{300, 200});
    test::doubleClick(glass(), canvas.toPixels({310, 192}));
    test::type(canvas, "Never mind");
    press(Qt::Key_Escape);
    CHECK(network().notes[0].text == "Old <b>well");
    test::doubleClick(glass(), canvas.toPixels({310, 192}));
    press(Qt::Key_Delete);
    press(Qt::Key_Return);
    CHECK(network().notes.empty());
}

TEST_CASE_METHOD(Board, "Clicks and rubber bands select, and Shift adds") {
    drawCorner();
    click({250, 102});
    CHECK(selected() == Ids{"P1"});
    click({400, 500}, Qt::ShiftModifier);
    CHECK(selected() == Ids{"P1", "J2"});
    click({400, 500});
    CHECK(selected() == Ids{"J2"});
    drag({450, 550}, {350, 50});
    CHECK(selected() == Ids{"J1", "J2", "P2"});
    drag({50, 50}, {150, 150}, Qt::ShiftModifier);
    CHECK(selected() == Ids{"J1", "J2", "P2", "R1"});
    click({700, 50});
    CHECK(selected().empty());
}

TEST_CASE_METHOD(Board, "Everything can be selected, or all of one type") {
    drawCorner();
    document.edit("Note", [](Scenario& scenario) { scenario.network.notes = {{"N1", "Here", {410, 480}}}; });
    EditCommands commands(editor);
    commands.selectAll();
    CHECK(selected() == Ids{"R1", "J1", "J2", "P1", "P2", "N1"});
    commands.selectAll(ElementType::Junction);
    CHECK(selected() == Ids{"J1", "J2"});
}

TEST_CASE_METHOD(Board, "Without a tool a click selects, and a drag pans and leaves the selection alone") {
    drawCorner();
    canvas.setTool(nullptr);
    click({250, 102});
    click({400, 500}, Qt::ShiftModifier);
    drag({100, 100}, {130, 80});
    CHECK(canvas.view().centre == Point{370, 320});
    CHECK(selected() == Ids{"P1", "J2"});
}

TEST_CASE_METHOD(Board, "A drag is a draft until it ends, and Esc or an undo drops it") {
    drawCorner();
    const int steps = document.undoStack().count();
    test::beginDrag(glass(), canvas.toPixels({400, 500}), canvas.toPixels({400, 400}));
    analysis.preview(Design{}); // Results that arrive meanwhile must leave the draft alone.
    const auto earlier = analysis.current();
    REQUIRE(test::eventually([&] { return analysis.current() != earlier; }));
    CHECK(canvas.drawn().findNode("J2")->at == Point{400, 400});
    CHECK(link("P2").length == 400);
    double length = 400;
    SECTION("released") {
        length = 300;
    }
    SECTION("escaped") {
        press(Qt::Key_Escape);
    }
    SECTION("undone") {
        document.undoStack().undo();
        document.undoStack().redo();
    }
    test::endDrag(glass(), canvas.toPixels({400, 400}));
    CHECK(link("P2").length == length);
    CHECK(canvas.drawn().findNode("J2")->at == node("J2").position);
    CHECK(document.undoStack().count() == steps + (length == 400 ? 0 : 1));
}

TEST_CASE_METHOD(Board, "A node that is dropped on another merges with it, or says why not") {
    drawCorner();
    document.edit("Demand",
                  [](Scenario& scenario) { existing(scenario.network.nodes, "J2").demands = {{.base = 0.01}}; });
    drag({400, 500}, {102, 102});
    CHECK(refusal.contains("J2 has a demand"));
    CHECK(canvas.drawn().findNode("J2")->at == Point{400, 500});
    drag({400, 500}, {402, 102});
    CHECK(network().links.size() == 1);
    CHECK(node("J1").demands.at(0).base == 0.01);
}

TEST_CASE_METHOD(Board, "A selected pipe's handles bend it and reconnect it") {
    drawCorner();
    click({400, 200});
    drag({400, 300}, {550, 300});
    CHECK(link("P2").length == 500);
    drag({550, 300}, {250, 300});
    CHECK(link("P2").vertices == std::vector<Point>{{250, 300}});
    test::doubleClick(glass(), canvas.toPixels({250, 300}));
    CHECK(link("P2").vertices.empty());
    drag({400, 119}, {100, 100});
    CHECK(link("P2").from == "R1");
    CHECK(link("P2").length == 500);
}

TEST_CASE_METHOD(Board, "The wheel zooms about the pointer, and the other buttons pan without a menu") {
    drawCorner();
    int menus = 0;
    QObject::connect(&canvas, &Canvas::menuRequested, [&] { ++menus; });
    const QPointF pixel = canvas.toPixels({400, 500});
    test::scroll(glass(), pixel, 3);
    CHECK(canvas.view().pixelsPerUnit > 1.5);
    CHECK_NEAR((canvas.toPixels({400, 500}) - pixel).manhattanLength(), 0, 1e-6);
    test::drag(glass(), pixel, pixel + QPointF(50, 30), {}, GENERATE(Qt::MiddleButton, Qt::RightButton));
    CHECK_NEAR((canvas.toPixels({400, 500}) - pixel - QPointF(50, 30)).manhattanLength(), 0, 1e-6);
    CHECK(menus == 0);
    test::click(glass(), canvas.toPixels({400, 500}), {}, Qt::RightButton);
    CHECK(menus == 1);
    CHECK(selected() == Ids{"J2"});
}

TEST_CASE_METHOD(Board, "A pick takes the next fitting click from the tool, and Esc cancels it") {
    drawCorner();
    editor.setTool(ToolKind::Junction);
    std::vector<std::string> answers;
    const auto pickLink = [&] {
        canvas.pickElement(
            "Pick a pipe", [](const ElementRef& element) { return element.kind == ElementKind::Link; },
            [&](const std::optional<ElementRef>& element) { answers.push_back(element ? element->id : "none"); });
    };
    pickLink();
    CHECK(canvas.hint() == "Pick a pipe");
    click({400, 500});
    click({400, 300});
    pickLink();
    press(Qt::Key_Escape);
    CHECK(answers == Ids{"P2", "none"});

    std::optional<Point> picked;
    canvas.pickPoint("Pick a point", [&](std::optional<Point> point) { picked = point; });
    click({600, 200});
    CHECK(picked == Point{600, 200});
    CHECK(network().nodes.size() == 3);
}

TEST_CASE_METHOD(Board, "Notes stay with their nodes when the network is laid out as a schematic") {
    drawCorner();
    document.edit("Notes", [](Scenario& scenario) {
        scenario.network.notes = {{"N1", "Near the end", {410, 480}}, {"N2", "Tied", {410, 480}, "R1"}};
    });
    EditCommands(editor).layOutAgain();
    CHECK(node("J2").position != Point{400, 500});
    CHECK(network().notes[0].position == node("J2").position);
    CHECK(network().notes[1].position == node("R1").position);
    CHECK(link("P2").length == 400);
}

TEST_CASE_METHOD(Board, "Splitting and reversing a pipe leave every head as it was") {
    drawCorner();
    document.edit("Demand",
                  [](Scenario& scenario) { existing(scenario.network.nodes, "J2").demands = {{.base = 0.03}}; });
    const auto headAtEnd = [this] {
        REQUIRE(test::eventually([this] { return analysis.state() != nullptr; }));
        return analysis.state()->heads[2].value();
    };
    const double before = headAtEnd();
    REQUIRE(before < node("R1").elevation - 1);
    EditCommands commands(editor);
    click({400, 200});
    commands.reverse();
    commands.split(Point{400, 250});
    CHECK(network().links.size() == 3);
    CHECK_NEAR(headAtEnd(), before, 1e-6);
}

} // namespace
} // namespace pipewright
