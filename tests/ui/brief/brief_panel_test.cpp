#include "brief/brief_files.h"
#include "brief_bench.h"
#include "support/paths.h"

#include <QListWidget>
#include <QScrollArea>
#include <fstream>

using namespace pipewright;

using test::BriefBench;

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
    bench.awaitVerdict();
    CHECK(bench.textOf("designStatus") == "Meets the limits");
    CHECK_THAT(bench.textOf("designProof"), mentions("Best found"));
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
    CHECK(bench.brief().pipeDefault.action == PipeAction::Keep);
    CHECK(bench.brief().loadings.at(0).demandAt.basis == DemandBasis::Peak);
    CHECK(bench.brief().limits.minPressure == 20);
    CHECK(bench.seen("useStarterBrief") == nullptr);
    CHECK(bench.undoSteps() == 1);
    bench.pick("defaultRule", "New");
    CHECK_THAT(bench.textOf("placeholderWarning"), mentions("placeholders"));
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

TEST_CASE("The keys that make a design buildable, and those for a network that exists, can be set") {
    BriefBench bench;
    CHECK(bench.seen("limitMinElsewhere") == nullptr);
    CHECK(bench.seen("segmentStep") == nullptr);
    CHECK(bench.seen("excuseExistingFailures") == nullptr);
    bench.click("limitDemandNodesOnly");
    bench.typeInto("limitMinElsewhere", "3\n");
    bench.click("taper");
    bench.click("splitPipes");
    bench.typeInto("segmentStep", "6\n");
    bench.pick("defaultRule", "Existing");
    bench.click("excuseExistingFailures");
    CHECK(bench.brief().limits.minPressureElsewhere == 3);
    CHECK(bench.brief().taper);
    CHECK(bench.brief().segmentStep == 6);
    CHECK(bench.brief().excuseExistingFailures);
    for (const auto& [junction, inherited] : {std::pair("J2", "20"), {"J10", "3"}}) {
        bench.select(ElementKind::Node, {junction});
        CHECK(bench.widget<QLineEdit>("min_pressure").placeholderText() == inherited);
    }
}

TEST_CASE("Selected pipes are put in a group, and must then have one size") {
    BriefBench bench;
    DesignResult result = test::hamletDesign();
    result.design.pipes["P3"].segments[0].size = "S";
    bench.storeDesign(result);
    REQUIRE(bench.analysis().current()->verification.meetsLimits());
    bench.select(ElementKind::Link, {"P1", "P3"});
    bench.typeInto("group", "Main\n");
    bench.awaitResults();
    CHECK(bench.brief().ruleFor("P1") == PipeRule{.action = PipeAction::Size, .catalog = "PE", .group = "Main"});
    CHECK(bench.brief().ruleFor("P2").group.empty());
    CHECK(bench.analysis().loading()->violations.at(0).kind == LimitKind::Group);
}

TEST_CASE("The smallest size outlasts a change of rule or catalog, for the default and for one pipe") {
    Scenario scenario = test::hamlet();
    scenario.brief.catalogs["Iron"] = {{"DN50", 0.052, 30}, {"DN100", 0.103, 50}, {"DN150", 0.155, 70}};
    scenario.brief.pipeDefault.sizes = {"L", "XL"};
    BriefBench bench(scenario);
    bench.select(ElementKind::Link, {"P1"});
    for (const char* rule : {"Existing", "Optional"}) {
        bench.pick("action", rule);
    }
    CHECK(bench.textOf("smallest_size") == "L");
    bench.select(ElementKind::Link, {"P2"});
    bench.pick("catalog", "Iron");
    CHECK(bench.textOf("smallest_size") == "DN100");

    bench.select(ElementKind::Link, {});
    bench.pick("defaultRule", "Existing");
    CHECK(bench.textOf("defaultSmallest") == "L");
    bench.pick("defaultCatalog", "Iron");
    bench.pick("defaultRule", "New");
    const std::vector<std::string> fromDn100{"DN100", "DN150"};
    CHECK(bench.brief().pipeDefault == PipeRule{PipeAction::Size, "Iron", fromDn100});
    CHECK(bench.brief().ruleFor("P1") == PipeRule{PipeAction::Optional, "Iron", fromDn100});
}

TEST_CASE("A pipe keeps its own catalog when the default passes through it") {
    Scenario scenario = test::hamlet();
    scenario.brief.catalogs["Iron"] = {{"DN100", 0.103, 50}};
    scenario.brief.pipes["P1"] = {PipeAction::Size, "Iron"};
    BriefBench bench(scenario);
    bench.pick("defaultCatalog", "Iron");
    bench.pick("defaultCatalog", "PE");
    CHECK(bench.brief() == scenario.brief);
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
    BriefBench bench(test::hamletOverRidge());
    bench.designAndWait();
    for (const char* section : {"Loadings", "Pumps and levels", "Economics", "Units and hydraulics", "Fire flow",
                                "Bursts", "Spread a demand"}) {
        bench.unfold(section);
    }
    bench.click("annualCosting");
    CHECK(bench.widget<QScrollArea>("brief").widget()->minimumSizeHint().width() <= 280);
}
