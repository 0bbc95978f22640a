#include "editing/drawing.h"
#include "editing/element_access.h"
#include "editing/fragment.h"
#include "editing/merging.h"
#include "editing/renaming.h"
#include "editing/splitting.h"
#include "model/geometry.h"
#include "support/catch.h"

namespace pipewright {
namespace {

/// R1 -P1- J1 -P2- J2, with a bend in P2, and something of every kind that names an element.
struct Sketch {
    Sketch() {
        network.settings.map.metresPerUnit = 1;
        addNode(scenario, ids, NodeType::Reservoir, {0, 0});
        addNode(scenario, ids, NodeType::Junction, {100, 0});
        addNode(scenario, ids, NodeType::Junction, {400, 100});
        addLink(scenario, ids, LinkType::Pipe, "R1", "J1");
        addLink(scenario, ids, LinkType::Pipe, "J1", "J2", {{400, 0}});
        node("J1").elevation = 10;
        node("J1").demands = {{.base = 0.001}};
        node("J2").elevation = 30;
        node("J2").demands = {{.base = 0.002}, {.base = 0.004, .pattern = "day"}};
        network.patterns = {{.id = "day", .factors = {0.5, 2}}};
        network.settings.controls = {{.action = {"P2"}, .trigger = ControlTrigger::Above, .node = "J2", .level = 5}};
        network.settings.rules = {
            {.id = "1", .premises = {{.object = RuleObject::Node, .id = "J2"}}, .thenActions = {{"P2"}}}};
        brief.catalogs["PE"] = {{"110", 0.1, 20}};
        brief.pipes["P2"] = {.action = PipeAction::Size, .catalog = "PE"};
        brief.nodes = {{"J1", {.minPressure = 20}}, {"J2", {.minPressure = 25, .maxPressure = 60}}};
        brief.loadings = {{.name = "Fire", .demandMultiplier = 2, .demands = {{"J1", 0.05}}}};
    }

    Node& node(const std::string& id) { return existing(network.nodes, id); }
    Link& link(const std::string& id) { return existing(network.links, id); }

    Project project;
    Scenario& scenario = project.base;
    Network& network = scenario.network;
    Brief& brief = scenario.brief;
    IdSource ids{project};
};

TEST_CASE_METHOD(Sketch, "A pipe's length follows the drawing until it is typed") {
    CHECK(link("P2").length == 400);
    link("P1").lengthFollowsDrawing = false;
    moveElements(network, {{ElementKind::Node, "J1"}}, {50, 0});
    followDrawing(network);
    CHECK(link("P1").length == 100);
    CHECK(link("P2").length == 350);
}

TEST_CASE_METHOD(Sketch, "On a schematic map a new pipe takes the scale of the others") {
    network.settings.map.metresPerUnit.reset();
    link("P1").length = 1000;
    link("P2").length = 4000;
    const Link& pipe =
        link(addLink(scenario, ids, LinkType::Pipe, "J1", addNode(scenario, ids, NodeType::Junction, {100, 30})));
    CHECK(pipe.length == 300);
    CHECK_FALSE(pipe.lengthFollowsDrawing);
}

TEST_CASE_METHOD(Sketch, "Splitting shares out a pipe's length, bends and rule, and leaves its fittings in one part") {
    link("P2").length = 800;
    link("P2").minorLoss = 2;
    link("P2").status = LinkStatus::Closed;
    CHECK(splitPipe(scenario, ids, "P2", {200, 7}) == "J3");
    CHECK_NEAR(node("J3").position->x, 200, 1e-9);
    CHECK(node("J3").elevation == 15);
    CHECK_NEAR(link("P2").length, 200, 1e-9);
    CHECK_NEAR(link("P3").length, 600, 1e-9);
    CHECK(link("P2").vertices.empty());
    CHECK(link("P3").vertices == std::vector<Point>{{400, 0}});
    CHECK(link("P2").minorLoss + link("P3").minorLoss == 2);
    CHECK(link("P3").status == LinkStatus::Open);
    CHECK(brief.pipes.at("P3") == brief.pipes.at("P2"));
}

TEST_CASE_METHOD(Sketch, "A junction beside a reservoir is on the ground, not at its water level") {
    CHECK(node(splitPipe(scenario, ids, "P1", {10, 0})).elevation == 10);
}

TEST_CASE_METHOD(Sketch, "A pump goes into a pipe in its direction, and takes its curve away again") {
    link("P2").length = 800;
    const Link pump = link(insertInPipe(scenario, ids, "P2", LinkType::Pump, {200, 0}, 20));
    CHECK(link("P2").to == pump.from);
    CHECK(link("P3").from == pump.to);
    CHECK(link("P3").to == "J2");
    CHECK_NEAR(node(pump.from).position->x, 190, 1e-9);
    CHECK_NEAR(node(pump.to).position->x, 210, 1e-9);
    CHECK_NEAR(link("P2").length + link("P3").length, 800, 1e-9);
    CHECK(brief.pipes.size() == 2);
    CHECK(findById(network.curves, pump.pump.headCurve) != nullptr);
    CHECK(ids.next(NodeType::Junction) == "J5");
    CHECK_THROWS_WITH(splitPipe(scenario, ids, pump.id, {}), mentions("not a pipe"));
    removeElements(scenario, {{ElementKind::Link, pump.id}});
    CHECK(network.curves.empty());
}

TEST_CASE_METHOD(Sketch, "Merging adds up demands in every loading and keeps the stricter limits") {
    CHECK(mergeNodes(scenario, "J2", "J1") == "J1");
    CHECK(node("J1").demands == std::vector<Demand>{{.base = 0.003}, {.base = 0.004, .pattern = "day"}});
    CHECK_NEAR(brief.loadings[0].demands.at("J1"), 0.05 + 2 * (0.002 + 0.5 * 0.004), 1e-12);
    CHECK(brief.nodes == std::map<std::string, PressureLimits>{{"J1", {25, 60}}});
    CHECK(network.links.size() == 1);
    CHECK(brief.pipes.empty());
    CHECK(network.settings.controls.empty());
}

TEST_CASE_METHOD(Sketch, "A source outlives the junction that it is dropped on, unless a demand would be lost") {
    CHECK_THROWS_WITH(mergeNodes(scenario, "R1", "J2"), mentions("J2 has a demand"));
    node("J2").demands.clear();
    CHECK(mergeNodes(scenario, "R1", "J2") == "R1");
    CHECK(node("R1").position == Point{400, 100});
    CHECK(link("P2").to == "R1");
}

TEST_CASE_METHOD(Sketch, "Reversing and reconnecting keep a link between two nodes") {
    brief.startFlows["P2"] = 0.5;
    link("P2").vertices.push_back({410, 50});
    reverseLink(scenario, "P2");
    CHECK(pathOf(network, link("P2")) == std::vector<Point>{{400, 100}, {410, 50}, {400, 0}, {100, 0}});
    CHECK(brief.startFlows["P2"] == -0.5);
    CHECK_THROWS_WITH(reconnect(scenario, "P2", LinkEnd::To, "J2"), mentions("Both ends"));
    reconnect(scenario, "P2", LinkEnd::To, "R1");
    CHECK(link("P2").to == "R1");
}

TEST_CASE_METHOD(Sketch, "Changing a node's type drops what no longer applies and keeps a source's level") {
    const double level = waterLevel(node("R1"));
    changeNodeType(scenario, "R1", NodeType::Tank);
    CHECK_NEAR(waterLevel(node("R1")), level, 1e-12);
    CHECK(node("R1").tank.maxLevel > node("R1").tank.initialLevel);
    changeNodeType(scenario, "J1", NodeType::Reservoir);
    CHECK(node("J1").demands.empty());
    CHECK_FALSE(brief.nodes.contains("J1"));
    CHECK(brief.loadings[0].demands.empty());
}

TEST_CASE_METHOD(Sketch, "New IDs are unique across variants and their designs") {
    Scenario other = scenario;
    other.network.nodes.push_back({.id = "J41"});
    project.variants.push_back({.name = "Other"});
    setScenario(project, 1, other);
    setResult(project.variants[0], {.design = {.pipes = {{"P9", {}}}}}, scenario);
    IdSource fresh(project);
    CHECK(fresh.next(NodeType::Junction) == "J42");
    CHECK(fresh.next(LinkType::Pipe) == "P10");
    CHECK(fresh.next(LinkType::Pump) == "PU1");
}

TEST_CASE_METHOD(Sketch, "A rename reaches every variant, control and design, which stays up to date") {
    network.settings.keptSections = {{"QUALITY", {" J2 0.5 ;J2", "J22 1"}},
                                     {"REACTIONS", {"Wall P2 -1", "Global Wall 0"}}};
    Scenario other = scenario;
    existing(other.network.nodes, "J2").elevation = 99;
    other.network.nodes.push_back({.id = "Taken"});
    project.variants.push_back({.name = "Other"});
    setScenario(project, 1, other);
    setResult(project.variants[1], {.design = {.pipes = {{"P2", {PipeChoice::New, {{"110", 400}}}}}}}, other);

    renameElement(project, {ElementKind::Node, "J2"}, "School");
    renameElement(project, {ElementKind::Link, "P2"}, "Main");
    renameElement(project, {ElementKind::Pattern, "day"}, "1");
    const Scenario renamed = resolve(project, 1);
    CHECK(existing(renamed.network.nodes, "School").elevation == 99);
    CHECK(existing(renamed.network.links, "Main").to == "School");
    CHECK(renamed.brief.nodes.contains("School"));
    CHECK(renamed.brief.pipes.contains("Main"));
    CHECK(network.settings.controls[0].node == "School");
    CHECK(network.settings.rules[0].premises[0].id == "School");
    CHECK(network.settings.rules[0].thenActions[0].link == "Main");
    CHECK(network.settings.keptSections[0].lines == std::vector<std::string>{" School 0.5 ;J2", "J22 1"});
    CHECK(network.settings.keptSections[1].lines[0] == "Wall Main -1");
    CHECK(node("School").demands[1].pattern == "1");
    CHECK(network.settings.hydraulics.defaultPattern != "1");
    CHECK(project.variants[1].result->design.pipes.contains("Main"));
    CHECK(project.variants[1].designedInputs == fingerprint(renamed));

    CHECK_THROWS_WITH(renameElement(project, {ElementKind::Node, "J1"}, "Taken"), mentions("in variant Other"));
    CHECK_THROWS_WITH(renameElement(project, {ElementKind::Node, "J1"}, "two words"), mentions("EPANET"));
    CHECK_THROWS_WITH(renameElement(project, {ElementKind::Node, "J1"}, ""), mentions("empty"));
}

TEST_CASE_METHOD(Sketch, "A fragment is pasted into another project at its true size, with its pattern and rules") {
    const Scenario fragment = copyFragment(scenario, {{ElementKind::Link, "P2"}});
    Project other;
    other.base.network.settings.map.metresPerUnit = 0.5;
    other.base.network.settings.hydraulics.formula = HeadLossFormula::ChezyManning;
    other.base.network.patterns = {{.id = "day", .factors = {7}}};
    IdSource otherIds(other);
    CHECK(pasteFragment(other.base, otherIds, fragment, {0, 0}).size() == 3);
    Network& pasted = other.base.network;
    followDrawing(pasted);
    CHECK(pasted.links.at(0).length == 400);
    CHECK_NEAR(pasted.links.at(0).roughness, 0.0091, 1e-4); // Manning's n that loses as much as C = 140 in 150 mm.
    CHECK(pasted.nodes.at(0).position == Point{-300, -100});
    CHECK(existing(pasted.patterns, pasted.nodes.at(1).demands[1].pattern).factors == std::vector<double>{0.5, 2});
    CHECK(other.base.brief.ruleFor(pasted.links[0].id).action == PipeAction::Size);
    CHECK(other.base.brief.catalogs.contains("PE"));

    pasteFragment(scenario, ids, fragment, {0, 0});
    CHECK(network.patterns.size() == 1);
    CHECK(link("P3").from == "J3");
    CHECK(brief.loadings[0].demands.at("J3") == 0.05);
}

TEST_CASE_METHOD(Sketch, "Controls and rules are pasted with the elements that they name, and only then") {
    pasteFragment(scenario, ids, copyFragment(scenario, {{ElementKind::Link, "P2"}}), {0, 0});
    CHECK(network.settings.controls.at(1) == Control{{"P3"}, ControlTrigger::Above, "J4", 5});
    CHECK(network.settings.rules.at(1) == Rule{"1_2", {{.object = RuleObject::Node, .id = "J4"}}, {{"P3"}}});
    pasteFragment(scenario, ids, copyFragment(scenario, {{ElementKind::Node, "J2"}}), {0, 0});
    CHECK(network.settings.controls.size() == 2);
    CHECK(network.settings.rules.size() == 2);
}

} // namespace
} // namespace pipewright
