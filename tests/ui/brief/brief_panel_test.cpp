#include "brief/brief_files.h"
#include "brief/install.h"
#include "support/paths.h"
#include "ui_support/panel_bench.h"

#include <QListWidget>
#include <QScrollArea>
#include <fstream>

using namespace pipewright;

namespace {

struct BriefBench : test::PanelBench {
    explicit BriefBench(Scenario scenario = test::hamlet()) : PanelBench(std::move(scenario), installBrief) {}
};

} // namespace

TEST_CASE("The right panel shows the brief while nothing is selected") {
    BriefBench bench;
    CHECK(bench.seen("brief") != nullptr);
    bench.select(ElementKind::Node, {"J1"});
    CHECK(bench.seen("inspector") != nullptr);
    bench.select(ElementKind::Node, {});
    bench.typeInto("limitMinPressure", "35\n70\n");
    bench.typeInto("limitMaxGradient", "5\n");
    CHECK(bench.brief().limits == Limits{.minPressure = 35, .maxPressure = 70, .maxGradient = 0.005});
    bench.awaitResults();
    CHECK(bench.analysis().loading()->violations.size() == 1);
    bench.typeInto("limitMaxPressure", "\b\n");
    CHECK_FALSE(bench.brief().limits.maxPressure);
    bench.pick("defaultSmallest", "L");
    bench.click("splitPipes");
    CHECK(bench.brief().pipeDefault.sizes == std::vector<std::string>{"L", "XL"});
    CHECK(bench.brief().splitPipes);
}

TEST_CASE("The summary says what the design costs and whether it can be trusted") {
    BriefBench bench;
    CHECK_THAT(bench.textOf("designStatus"), mentions("Not designed"));
    DesignResult result = test::hamletDesign();
    result.lowerBound = 13500;
    result.savingPerMetreOfPressure = 250;
    bench.storeDesign(result);
    CHECK(bench.textOf("totalCost") == "18,000");
    CHECK_THAT(bench.textOf("designStatus"), mentions("Best found"));
    CHECK(bench.textOf("lowerBound") == "13,500 (−25.0%)");
    CHECK(bench.textOf("pressureSaving") == "1 m saves 250");
    bench.typeInto("limitMinPressure", "35\n");
    bench.awaitResults();
    CHECK_THAT(bench.textOf("designStatus"), mentions("Out of date, and it breaks the limits"));
    CHECK(bench.seen("lowerBound") == nullptr);
}

TEST_CASE("One click gives an opened network a starter brief") {
    BriefBench bench({.network = test::hamlet().network});
    bench.click("useStarterBrief");
    CHECK(bench.brief().pipeDefault.action == PipeAction::Size);
    CHECK(bench.brief().limits.minPressure == 20);
    CHECK_THAT(bench.textOf("placeholderWarning"), mentions("placeholders"));
    CHECK(bench.seen("useStarterBrief") == nullptr);
    CHECK(bench.undoSteps() == 1);
}

TEST_CASE("A catalog is typed, pasted into and renamed, and the design follows") {
    BriefBench bench;
    bench.storeDesign(test::hamletDesign());
    bench.click("editCatalogs");
    auto& table = *bench.widget("catalogs").findChild<QTableView*>();
    BriefBench::clickCell(table, 2, "Size");
    bench.type("Large\t\t40\n");
    bench.awaitResults();
    CHECK(bench.textOf("totalCost") == "24,000");
    BriefBench::clickCell(table, 4, "Size");
    bench.paste("A\t250\t90\t\t100\nB\t300\t120\t130\t\n");
    REQUIRE(bench.brief().catalogs.at("PE").size() == 6);
    CHECK(bench.brief().catalogs.at("PE")[4] == PipeSize{"A", 0.25, 90, std::nullopt, 100});
    bench.type("B\n");
    CHECK_THAT(bench.textOf("listError"), mentions("Two sizes"));
    bench.widget("catalogs").findChild<QListWidget*>()->setFocus();
    bench.press(Qt::Key_F2);
    bench.type("Plastic\n");
    CHECK(bench.textOf("defaultCatalog") == "Plastic");
}

TEST_CASE("A variant's own price and design survive new names in the base") {
    BriefBench bench;
    bench.switchToNewVariant();
    bench.document().edit("Price", [](Scenario& scenario) { scenario.brief.catalogs["PE"][2].costPerMetre = 50; });
    bench.document().editProject(
        "Design", [](Project& project) { setResult(project.variants[1], test::hamletDesign(), resolve(project, 1)); });
    bench.document().setActiveVariant(0);
    bench.click("editCatalogs");
    BriefBench::clickCell(*bench.widget("catalogs").findChild<QTableView*>(), 2, "Size");
    bench.type("Large\n");
    bench.widget("catalogs").findChild<QListWidget*>()->setFocus();
    bench.press(Qt::Key_F2);
    bench.type("Plastic\n");
    bench.document().setActiveVariant(1);
    bench.awaitResults();
    CHECK(bench.brief().catalogs.size() == 1);
    CHECK(bench.brief().catalogs.at("Plastic")[2].name == "Large");
    CHECK(bench.textOf("totalCost") == "30,000"); // 600 m at 50.
    CHECK_FALSE(bench.document().isOutOfDate(1));
}

TEST_CASE("Sorting sizes of one bore does not take one for another") {
    Scenario scenario = test::hamlet();
    scenario.brief.catalogs["PE"] = {{"XL", 0.2, 70}, {"L", 0.1, 30}, {"L strong", 0.1, 45}};
    BriefBench bench(scenario);
    bench.storeDesign(test::hamletDesign());
    bench.click("editCatalogs");
    bench.trigger("sortByBore");
    CHECK(bench.brief().catalogs.at("PE").back().name == "XL");
    CHECK(bench.document().result()->design == test::hamletDesign().design);
}

TEST_CASE("Start flows are shown in the brief, and can be removed there") {
    Scenario scenario = test::hamlet();
    scenario.brief.startFlows = {{"P1", 0.5}};
    BriefBench bench(scenario);
    bench.click("removeStartFlows");
    CHECK(bench.brief() == test::hamlet().brief);
    CHECK(bench.seen("removeStartFlows") == nullptr);
}

TEST_CASE("A fire flow is added at the selected nodes, on top of whatever they come to draw") {
    BriefBench bench;
    bench.select(ElementKind::Node, {"R", "J2"});
    bench.trigger("fireFlowAction");
    bench.type("10\n14\n");
    bench.click("addFireFlow");
    REQUIRE(bench.brief().loadings.size() == 2);
    CHECK(bench.brief().loadings[1].limits.minPressure == 14);
    bench.awaitResults();
    CHECK(bench.textOf("outflow") == "12.00 L/s");
    bench.typeInto("demand", "5\n");
    bench.awaitResults();
    CHECK(bench.textOf("outflow") == "15.00 L/s");
}

TEST_CASE("A loading gets its own name, factor, limits and demands") {
    BriefBench bench;
    bench.unfold("Loadings");
    bench.click("addLoading");
    bench.typeInto("loadingName", "Normal\n");
    CHECK_THAT(bench.labels(), mentions("a name of its own"));
    bench.type("Summer\n2\nnone\n");
    BriefBench::clickCell(bench.widget<QTableView>("loadingDemands"), 0, "Demand at");
    bench.type("J2\t5\t\tJ1\t\t3\tJ10\n");
    BriefBench::clickCell(bench.widget<QTableView>("loadingPressures"), 0, "Pressure at");
    bench.type("R\n");
    CHECK_THAT(bench.labels(), mentions("There is no junction"));
    bench.type("J1\t25\n");
    CHECK(bench.brief().loadings.at(1) == Loading{.name = "Summer",
                                                  .demandMultiplier = 2,
                                                  .demands = {{"J2", 0.005}},
                                                  .limits = {.minPressure = -std::numeric_limits<double>::infinity()},
                                                  .nodes = {{"J1", {.minPressure = 25}}},
                                                  .extraDemands = {{"J1", 0.003}}});
    bench.click("removeLoading");
    CHECK(bench.brief().loadings.size() == 1);
}

TEST_CASE("A demand is spread over the network by length") {
    BriefBench bench;
    bench.trigger("spreadDemandAction");
    bench.type("6\n");
    bench.pick("spreading", "By pipe length");
    bench.click("spreadDemand");
    CHECK_NEAR(bench.network().nodes[2].demands.at(0).base, 0.0025, 1e-15);
    CHECK(bench.undoSteps() == 1);
}

TEST_CASE("Economics reach the capital factor and a designed pump") {
    Scenario scenario = test::hamlet();
    scenario.network.links[0] = {.id = "U", .type = LinkType::Pump, .from = "R", .to = "J1", .pump = {.power = 1000}};
    BriefBench bench(scenario);
    bench.unfold("Economics");
    bench.click("annualCosting");
    bench.typeInto("tariff", "0.2\n50\n1000\n10\n20\n");
    CHECK_NEAR(bench.brief().capitalFactor, 0.11746, 1e-5);
    bench.unfold("Pumps and levels");
    bench.click("designed");
    bench.typeInto("max_head", "80\n");
    CHECK(bench.brief().pumps.at("U").maxHead == 80);
    CHECK(bench.textOf("energy_cost") == "3.92266"); // 9.80665 W / 0.5 · 1000 h · 0.2 a kWh
    bench.pick("pumpOrSource", "Reservoir R");
    bench.click("designed");
    CHECK(bench.brief().sources.at("R").minHead == 60);
}

TEST_CASE("Units and the formula change in every variant, and the water flows as before") {
    Scenario scenario = test::hamlet();
    scenario.network.nodes[3].demands = {{0.015}};
    BriefBench bench(scenario);
    bench.switchToNewVariant();
    const double loss = 60 - bench.analysis().state()->heads[3].value_or(0);
    bench.unfold("Units and hydraulics");
    for (const char* formula : {"Darcy-Weisbach", "Chézy-Manning"}) {
        bench.pick("formula", formula);
        bench.awaitResults();
        CHECK_NEAR(60 - bench.analysis().state()->heads[3].value_or(0), loss, 0.03 * loss);
    }
    bench.pick("flowUnit", "gpm (US)");
    CHECK(bench.textOf("limitMinPressure") == "28.4318");
    CHECK(bench.document().project().base == *bench.document().snapshot());
}

TEST_CASE("A brief is saved and loaded, and a faulty one changes nothing") {
    const test::ScratchFolder folder;
    const QString file = QString::fromStdString((folder / "a.brief.json").string());
    BriefBench bench;
    saveBriefFile(bench, file);
    bench.typeInto("limitMinPressure", "35\n");
    loadBriefFile(bench, file);
    CHECK(bench.brief() == test::hamlet().brief);
    std::ofstream(folder / "a.brief.json") << R"({"format": "pipewright-brief", "version": 1, "nodes": {"J99": {}}})";
    loadBriefFile(bench, file);
    CHECK_THAT(bench.labels(), mentions("J99"));
    CHECK(bench.undoSteps() == 2);
}

TEST_CASE("Nothing in the brief is wider than a panel of 300 pixels") {
    BriefBench bench;
    bench.storeDesign(test::hamletDesign());
    for (const char* section :
         {"Loadings", "Pumps and levels", "Economics", "Units and hydraulics", "Spread a demand"}) {
        bench.unfold(section);
    }
    bench.click("addLoading");
    bench.click("annualCosting");
    CHECK(bench.widget<QScrollArea>("brief").widget()->minimumSizeHint().width() <= 280);
}
