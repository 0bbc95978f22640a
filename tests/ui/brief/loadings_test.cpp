#include "brief_bench.h"

using namespace pipewright;

namespace {

/// The hamlet's 3 L/s at a third at midnight and twice that at 2:00, with a tank beside J10.
Scenario hamletByTheHour() {
    Scenario scenario = test::hamlet();
    Network& network = scenario.network;
    network.patterns = {{"day", {1.0 / 3, 1, 2, 1}}};
    network.nodes[1].demands[0].pattern = network.nodes[2].demands[0].pattern = "day";
    Node tank{.id = "T", .type = NodeType::Tank, .position = Point{300, 400}, .elevation = 55};
    tank.tank.initialLevel = 2;
    tank.tank.maxLevel = 4;
    tank.tank.diameter = 5;
    network.nodes.push_back(tank);
    network.links.push_back({.id = "P4", .from = "J10", .to = "T", .length = 100, .diameter = 0.1, .roughness = 120});
    return scenario;
}

struct LoadingBench : test::BriefBench {
    explicit LoadingBench(Scenario scenario = hamletByTheHour()) : BriefBench(std::move(scenario)) {
        trigger("showLoadings");
    }

    QTableView& table() { return widget<QTableView>("loadingTable"); }
    std::string shownAt(int row, const QString& heading) {
        return cell(table(), row, heading).data().toString().toStdString();
    }

    void typeAt(int row, const QString& heading, const std::string& keys) {
        clickCell(table(), row, heading);
        type(keys);
    }

    void pasteAt(int row, const QString& heading, const QString& text) {
        clickCell(table(), row, heading);
        paste(text);
    }
};

} // namespace

TEST_CASE("A loading's total follows its demand and factor, and cannot be typed") {
    LoadingBench bench;
    CHECK(bench.shownAt(0, "Demand") == "0:00");
    CHECK(bench.shownAt(0, "Total (L/s)") == "1.00");
    bench.pasteAt(0, "Demand", "Peak");
    bench.typeAt(0, "Factor", "1.5\n");
    CHECK(bench.shownAt(0, "Total (L/s)") == "9.00");
    CHECK_THAT(bench.textOf("loadingMeaning"), mentions("Peak demand (2:00"));
    bench.pasteAt(0, "Demand", "Base");
    CHECK(bench.shownAt(0, "Total (L/s)") == "4.50");
    bench.pasteAt(0, "Demand", "3:00");
    CHECK(bench.brief().loadings.at(0).demandAt == DemandTime{.hours = 3});
    bench.pasteAt(0, "Total (L/s)", "5");
    CHECK_THAT(bench.textOf("loadingError"), mentions("The total follows"));
    CHECK(bench.undoSteps() == 4);
    bench.unfold("Loadings");
    CHECK_THAT(bench.textOf("loadingList"), mentions("4.5"));
}

TEST_CASE("A loading gets its own name, factor, limits and demands") {
    LoadingBench bench;
    bench.trigger("copyLoading");
    bench.typeAt(1, "Name", "Normal\n");
    CHECK_THAT(bench.labels(), mentions("a name of its own"));
    bench.type("Summer\t\t2\n");
    bench.typeAt(1, "Min. pressure (m)", "none\n");
    bench.typeAt(1, "Max. velocity (m/s)", "3\n");
    bench.pasteAt(1, "Tanks", "Low");
    bench.typeAt(1, "Closed", "P3 J1\n");
    CHECK_THAT(bench.textOf("loadingError"), mentions("There is no link “J1”"));
    bench.type("P3, P2\n");
    bench.select(ElementKind::Node, {"J1", "T"});
    bench.trigger("selectionRefills");
    bench.click("byJunction");
    LoadingBench::clickCell(bench.widget<QTableView>("loadingDemands"), 0, "Demand at");
    bench.type("J2\t5\t\tJ1\t\t3\tJ10\n");
    LoadingBench::clickCell(bench.widget<QTableView>("loadingPressures"), 0, "Pressure at");
    bench.type("R\n");
    CHECK_THAT(bench.labels(), mentions("There is no junction"));
    bench.type("J1\t25\n");
    CHECK(bench.brief().loadings.at(1) == Loading{.name = "Summer",
                                                  .demandMultiplier = 2,
                                                  .demands = {{"J2", 0.005}},
                                                  .limits = {.minPressure = -kUnlimited, .maxVelocity = 3},
                                                  .nodes = {{"J1", {.minPressure = 25}}},
                                                  .extraDemands = {{"J1", 0.003}},
                                                  .tanksAt = TankLevel::Lowest,
                                                  .closed = {"P3", "P2"},
                                                  .tanksRefill = {"T"}});
    bench.click("removeLoading");
    REQUIRE(bench.brief().loadings.size() == 1);
    CHECK(bench.brief().loadings[0].name == "Normal");
}

TEST_CASE("A pasted block adds loadings in one step, and a fire among them has a least pressure") {
    LoadingBench bench;
    bench.pasteAt(0, "Name", "Name\tDemand\tCase\tFire\tAt\nDay\tPeak\tNone\t\t\nBlaze\tBase\tFire\t8\tJ1, J2\n");
    REQUIRE(bench.brief().loadings.size() == 2);
    CHECK(bench.brief().loadings[1].fireAtEach == FireAtEach{0.008, {"J1", "J2"}});
    CHECK(bench.brief().loadings[1].limits.minPressure == 14);
    CHECK(bench.undoSteps() == 1);
    CHECK(bench.shownAt(0, "Max. pressure (m)") == "none");
    CHECK(bench.shownAt(0, "Min. pressure (m)") == "20");
    LoadingBench::clickCell(bench.table(), 1, "At");
    CHECK(bench.document().activeLoading() == 1);
    bench.press(Qt::Key_Delete);
    CHECK(bench.shownAt(1, "At") == "Every junction");
    bench.pasteAt(1, "Case", "Fires at once");
    CHECK_THAT(bench.textOf("loadingError"), mentions("need their junctions"));
}

TEST_CASE("The selection gives a loading its bursts, without lifting the limits of one that has none") {
    LoadingBench bench;
    bench.trigger("selectionBursts");
    CHECK_THAT(bench.textOf("loadingError"), mentions("Select pipes"));
    bench.select(ElementKind::Link, {"P2", "P1"});
    bench.trigger("selectionBursts");
    REQUIRE(bench.brief().loadings.size() == 2);
    CHECK_FALSE(bench.brief().loadings[0].isEmergency());
    CHECK(bench.shownAt(1, "At") == "P1, P2");
    bench.select(ElementKind::Link, {"P3"});
    bench.trigger("selectionBursts");
    CHECK(bench.brief().loadings.back().burstInEach == BurstInEach{{"P3"}});
    CHECK(bench.brief().loadings.size() == 2);
}

TEST_CASE("Without a selection, the tools add one loading for every junction or pipe to the one that is shown") {
    Scenario scenario = hamletByTheHour();
    scenario.brief.nodes["J2"].minPressure = 28;
    scenario.brief.loadings = {{.name = "Night"},
                               {.name = "Maximum day",
                                .demandMultiplier = 1.8,
                                .demandAt = {DemandBasis::Base},
                                .tanksAt = TankLevel::Lowest}};
    LoadingBench bench(scenario);
    for (const auto& [tool, button] : {std::pair("fireFlowAction", "addFireFlow"), {"burstAction", "addBursts"}}) {
        bench.document().setActiveLoading(1);
        bench.trigger(tool);
        CHECK_THAT(bench.labels(), mentions("On top of “Maximum day”"));
        bench.click(button);
        const auto added = static_cast<int>(bench.document().activeLoading());
        CHECK(bench.shownAt(added, "Total (L/s)") == "5.40");
        CHECK(bench.shownAt(added, "Tanks") == "Low");
        CHECK(bench.brief().loadings.at(added).nodes.empty());
    }
    REQUIRE(bench.brief().loadings.size() == 4);
    CHECK(bench.brief().loadings[2].fireAtEach == FireAtEach{.flow = 0.015});
    CHECK(bench.brief().loadings[3].burstInEach == BurstInEach{});
}
