#include "canvas/canvas.h"
#include "charts/chart_view.h"
#include "io/files.h"
#include "solvers/install.h"
#include "support/paths.h"
#include "ui_support/input.h"
#include "ui_support/panel_bench.h"

using namespace pipewright;

namespace {

class SolverBench : public test::PanelBench {
public:
    explicit SolverBench(const std::string& example)
        : PanelBench(openProject(test::sourceFile("resources/examples/" + example + ".pwn")).project.base,
                     installSolvers) {}

    void designBy(Method method) {
        designRunner().setSettings({.method = method, .effort = Effort::Quick});
        designRunner().start();
        REQUIRE(test::eventually([this] { return document().result() && !designRunner().isRunning(); }));
        awaitResults();
    }

    void clickOnMap(const std::string& from, const std::string& to) {
        const auto place = [&](const std::string& id) {
            return canvas().toPixels(*findById(network().nodes, id)->position);
        };
        test::click(*canvas().viewport(), (place(from) + place(to)) / 2);
    }

    void awaitStatus(const std::string& words) {
        INFO(words);
        REQUIRE(test::eventually([this] { return textOf("solveStatus") != "Solving…"; }));
        CHECK_THAT(textOf("solveStatus"), mentions(words));
    }

    std::set<std::string> dashedLinks() {
        std::set<std::string> dashed;
        for (const auto& element : canvas().mapStyle().overrides.value().elements) {
            if (element.second.dashed) {
                dashed.insert(element.first.id);
            }
        }
        return dashed;
    }

    /// The links of the highlight of this name.
    std::set<std::string> highlighted(const QString& name) {
        std::set<std::string> links;
        for (const Highlight& highlight : canvas().mapStyle().highlights) {
            for (const auto& [kind, id] : highlight.elements) {
                if (highlight.name == name && kind == ElementKind::Link) {
                    links.insert(id);
                }
            }
        }
        return links;
    }

    bool comesToHighlight(const QString& name, const std::set<std::string>& links) {
        return test::eventually([&] { return highlighted(name) == links; });
    }

    bool showsCostNear(double cost) {
        return test::eventually([&] {
            return analysis().current() && std::abs(analysis().current()->verification.cost.total - cost) < 50;
        });
    }
};

} // namespace

TEST_CASE("The bar steps through the iterations of a decomposition") {
    SolverBench bench("1-gravity");
    CHECK_FALSE(bench.seen("iterationBar"));
    bench.designBy(Method::Decomposition);
    CHECK(bench.textOf("iterationNumber") == "Iteration 2 of 2");
    CHECK(bench.dashedLinks() == std::set<std::string>{"4", "8"});

    bench.click("previousIteration");
    CHECK(bench.showsCostNear(474151));
    CHECK_THAT(bench.textOf("iterationCost"), mentions("474,1"));

    SECTION("and back to the design") {
        bench.click("showSpanningTree");
        CHECK(bench.showsCostNear(416765));
    }
    SECTION("until an edit makes them out of date") {
        bench.document().edit("Raise", [](Scenario& scenario) { scenario.network.nodes[0].elevation += 1; });
        CHECK_FALSE(bench.seen("iterationBar"));
    }
    CHECK_FALSE(bench.canvas().mapStyle().overrides);
    CHECK_FALSE(bench.analysis().isPreviewing());
}

TEST_CASE("Powell's continuous diameters are shown beside the sizes bought") {
    SolverBench bench("1-gravity");
    bench.designBy(Method::Powell);
    const auto* view = bench.widget("continuousChart").findChild<ChartView*>();
    REQUIRE(test::eventually([&] { return !view->chart().empty(); }));
    CHECK(view->isVisible());
    const DesignResult& result = *bench.document().result();
    CHECK(view->chart().series.at(0).points.at(0).y == result.continuous.value().diameters.at("1"));
    CHECK_NEAR(view->chart().series.at(1).points.at(0).y / 0.0254,
               std::stod(result.design.pipes.at("1").segments.at(0).size), 1e-9);
}

TEST_CASE("A target and an unknown are picked on the map, solved and applied as one undo step") {
    SolverBench bench("4-nineteen-pipe");
    bench.trigger("solveFor");
    bench.click("pickTarget");
    bench.clickOnMap("10", "10");
    bench.type("35\n");
    bench.awaitStatus("Add an unknown");
    bench.click("pickUnknown");
    bench.clickOnMap("A", "A1");
    bench.awaitStatus("These values meet");
    CHECK(bench.textOf("unknownValue") == "1.1426");

    bench.click("applySolution");
    CHECK(bench.undoSteps() == 1);
    CHECK_NEAR(findById(bench.network().links, "P1")->pump.speed, 1.1426, 1e-4);
    bench.awaitStatus("as it is");
    bench.document().undoStack().undo();
    CHECK(findById(bench.network().links, "P1")->pump.speed == 1);
}

TEST_CASE("Selected pipes share a factor, and one without influence is named") {
    SolverBench bench("4-nineteen-pipe");
    const auto addSelected = [&](ElementKind kind, const std::vector<std::string>& ids, const QString& button) {
        bench.select(kind, ids);
        bench.trigger("solveFor");
        bench.click(button);
    };
    addSelected(ElementKind::Node, {"12"}, "addTargets");
    bench.typeInto("targetValue", "26\n");
    SECTION("the paper's fourth case") {
        addSelected(ElementKind::Link, {"1", "2", "7", "10", "16", "18", "19"}, "addUnknown");
        bench.pick("unknownParameter", "Roughness");
        bench.click("unknownAsFactor");
        bench.awaitStatus("These values meet");
        CHECK_THAT(bench.textOf("unknownValue"), mentions("× 0.608"));
    }
    SECTION("a pipe on another branch") {
        addSelected(ElementKind::Link, {"18"}, "addUnknown");
        bench.awaitStatus("The diameter of pipe 18 cannot influence the pressure at node 12");
        CHECK_FALSE(bench.widget("applySolution").isEnabled());
        bench.document().edit("Delete", [](Scenario& scenario) {
            std::erase_if(scenario.network.links, [](const Link& link) { return link.id == "18"; });
        });
        bench.awaitStatus("Add an unknown");
    }
}

TEST_CASE("The map shows the spanning tree and a target's path, through edits, until the panel is left") {
    SolverBench bench("4-nineteen-pipe");
    bench.select(ElementKind::Node, {"9"});
    bench.trigger("solveFor");
    bench.click("addTargets");
    CHECK(bench.canvas().mapStyle().highlights.empty());
    bench.click("showSolveTree");
    bench.click("showDatumPaths");
    REQUIRE(bench.comesToHighlight("Path to the datum", {"P1", "1", "2", "7", "8"}));
    CHECK(bench.highlighted("In the tree").size() == bench.network().nodes.size() - 1);
    CHECK(bench.highlighted("Closes a loop").size() == 4); // The paper's four fundamental circuits.

    bench.document().edit(
        "Close", [](Scenario& scenario) { findById(scenario.network.links, "7")->status = LinkStatus::Closed; });
    const std::set<std::string> detour{"P1", "1", "5", "6", "8"};
    CHECK(bench.comesToHighlight("Path to the datum", detour));
    CHECK(bench.highlighted("Closes a loop").size() == 3);

    bench.showPanel(bench.findChild<QWidget*>("inspector"));
    CHECK(bench.canvas().mapStyle().highlights.empty());
    bench.trigger("solveFor");
    CHECK(bench.comesToHighlight("Path to the datum", detour));
    bench.click("removeSolveRow");
    CHECK(bench.comesToHighlight("Path to the datum", {}));
    bench.click("showSolveTree");
    CHECK(test::eventually([&] { return bench.canvas().mapStyle().highlights.empty(); }));
}

TEST_CASE("Pipes that a design splits are in the tree or out of it whole") {
    SolverBench bench("1-gravity");
    const std::vector<PipeSize>& sizes = bench.brief().catalogs.begin()->second;
    DesignResult result{.status = DesignStatus::Feasible};
    for (const Link& pipe : bench.network().links) {
        result.design.pipes[pipe.id] = {
            PipeChoice::New, {{sizes.back().name, pipe.length / 2}, {sizes[sizes.size() - 2].name, pipe.length / 2}}};
    }
    bench.storeDesign(result);
    REQUIRE(bench.analysis().current()->verification.built.network.links.size() == 2 * bench.network().links.size());
    bench.trigger("solveFor");
    bench.click("showSolveTree");
    REQUIRE(test::eventually([&] { return !bench.highlighted("In the tree").empty(); }));
    CHECK(bench.highlighted("In the tree").size() == bench.network().nodes.size() - 1);
    CHECK(bench.highlighted("Closes a loop").size() == 2);
}
