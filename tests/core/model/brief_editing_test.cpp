#include "model/brief_editing.h"
#include "model/brief_validation.h"
#include "model/demand_spreading.h"
#include "model/economics.h"
#include "model/roughness.h"
#include "model/starter.h"
#include "support/catch.h"
#include "support/hamlet.h"

#include <algorithm>

using namespace pipewright;

namespace {

const PipeSize& starterSize(const Brief& brief, const std::string& catalog, const std::string& name) {
    const Catalog& sizes = brief.catalogs.at(catalog);
    const auto found = std::ranges::find(sizes, name, &PipeSize::name);
    REQUIRE(found != sizes.end());
    return *found;
}

std::vector<double> firstDemands(const Network& network) {
    std::vector<double> demands;
    for (const Node& node : network.nodes) {
        demands.push_back(node.demands.empty() ? 0 : node.demands.front().base);
    }
    return demands;
}

} // namespace

TEST_CASE("Starter catalogs have the standards' bores, and prices that rise with them") {
    const Brief metric = starterBrief(FlowUnit::Lps);
    CHECK_NEAR(starterSize(metric, "PE100 PN10", "PE 110 PN10").diameter, 0.0968, 1e-9);
    CHECK_NEAR(starterSize(metric, "PE100 PN16", "PE 63 PN16").diameter, 0.0514, 1e-9);
    CHECK_NEAR(starterSize(metric, "PVC-U PN10", "PVC 160 PN10").diameter, 0.1476, 1e-9);
    CHECK(starterSize(metric, "PE100 PN10", "PE 110 PN10").maxPressure == 102);
    const Brief american = starterBrief(FlowUnit::Gpm);
    CHECK_NEAR(starterSize(american, "PVC DR 18", "PVC 8 in").diameter, (9.05 - 2 * 0.503) * 0.0254, 2e-4);
    for (const Brief& brief : {metric, american, starterBrief(FlowUnit::Cmh, HeadLossFormula::DarcyWeisbach)}) {
        CHECK(validateBrief(brief, test::hamlet().network).empty());
        for (const auto& [name, sizes] : brief.catalogs) {
            CHECK(std::ranges::is_sorted(sizes, {}, &PipeSize::diameter));
            CHECK(std::ranges::is_sorted(sizes, {}, &PipeSize::costPerMetre));
        }
    }
}

TEST_CASE("Prices count as placeholders until those in use are all replaced") {
    Brief brief = starterBrief(FlowUnit::Gpm);
    CHECK(usesPlaceholderPrices(brief));
    for (PipeSize& size : brief.catalogs.at(brief.pipeDefault.catalog)) {
        size.costPerMetre += 1;
    }
    CHECK_FALSE(usesPlaceholderPrices(brief));
    brief.pipes["P1"] = {.action = PipeAction::Size, .catalog = "Ductile iron"};
    CHECK(usesPlaceholderPrices(brief));
}

TEST_CASE("An opened network gets a starter catalog that is large and strong enough") {
    Network network = test::hamlet().network;
    CHECK(starterBriefFor(network).pipeDefault.catalog == "PE100 PN10");
    network.nodes[0].elevation = 140;
    CHECK(starterBriefFor(network).pipeDefault.catalog == "PE100 PN16");
    network.links[0].diameter = 0.8;
    CHECK(starterBriefFor(network).pipeDefault.catalog == "Ductile iron");
}

TEST_CASE("Economics give the annuity of the tables and the energy of the pump equation") {
    CHECK_NEAR(capitalFactorOf({.interestRate = 0.05, .lifetimeYears = 30}), 0.06505, 1e-5);
    CHECK_NEAR(capitalFactorOf({.interestRate = 0, .lifetimeYears = 25, .upkeepRate = 0.01}), 0.05, 1e-12);
    Brief brief;
    brief.pumps["U"] = {};
    setEconomics(brief, {.tariffPerKwh = 0.2, .efficiency = 0.5, .hoursPerYear = 1000});
    // 100 L/s through 10 m is 9.807 kW of water power, so 19,613 kWh a year.
    CHECK_NEAR(brief.pumps["U"].energyCostPerFlowAndHead * 0.1 * 10, 19613.3 * 0.2, 0.01);
}

TEST_CASE("Converted roughness gives the same loss at 1 m/s") {
    using enum HeadLossFormula;
    // V = 0.849·C·R^0.63·S^0.54 gives a 200 mm pipe with C = 130 a gradient of 5.43 m/km.
    // Manning's V = R^(2/3)·√S / n then gives n = 0.0100, and Colebrook's law with f = 0.0213 gives 0.21 mm.
    CHECK_NEAR(convertRoughness(130, 0.2, HazenWilliams, ChezyManning), 0.0100, 1e-4);
    CHECK_NEAR(convertRoughness(130, 0.2, HazenWilliams, DarcyWeisbach), 0.21, 0.02);
    CHECK(convertRoughness(200, 0.2, HazenWilliams, DarcyWeisbach) == 0.001);

    Scenario scenario = test::hamlet();
    scenario.brief.pipes["P2"] = {.action = PipeAction::Upgrade, .reline = Relining{130, 9}};
    const Scenario original = scenario;
    changeFormula(scenario, DarcyWeisbach);
    CHECK(scenario.network.links[0].roughness < 1);
    CHECK(scenario.brief.catalogs["PE"][0].roughness < 1);
    CHECK(scenario.brief.pipes["P2"].reline->roughness < 1);
    changeFormula(scenario, HazenWilliams);
    CHECK(scenario == original);
}

TEST_CASE("A demand is spread evenly or by length, and adds up") {
    Network network = test::hamlet().network;
    spreadDemand(network, {}, 6, Spreading::Evenly);
    CHECK(firstDemands(network) == std::vector<double>{0, 2, 2, 2});
    spreadDemand(network, {}, 600, Spreading::ByLength);
    CHECK(firstDemands(network) == std::vector<double>{0, 100 + 100, 100 + 150, 150});
    spreadDemand(network, {{ElementKind::Link, "P3"}}, 10, Spreading::ByLength);
    CHECK(firstDemands(network) == std::vector<double>{0, 200, 5, 5});
    spreadDemand(network, {{ElementKind::Node, "J2"}, {ElementKind::Node, "J10"}}, 8, Spreading::ByLength);
    CHECK(firstDemands(network) == std::vector<double>{0, 200, 5, 3});
    CHECK_THROWS_WITH(spreadDemand(network, {{ElementKind::Node, "R"}}, 1, Spreading::Evenly), mentions("no junction"));
}

TEST_CASE("Rules follow their catalog and its sizes") {
    Brief brief = test::hamlet().brief;
    brief.pipes["P1"] = {.action = PipeAction::Size, .catalog = "PE", .sizes = {"S", "M"}};
    renameCatalog(brief, "PE", "Plastic");
    CHECK(brief.pipeDefault.catalog == "Plastic");
    setCatalogSizes(brief, "Plastic", {{"Medium", 0.08, 20}}, {{"M", "Medium"}});
    CHECK(brief.pipes["P1"] == PipeRule{PipeAction::Size, "Plastic", {"Medium"}});
    CHECK_THROWS_WITH(setCatalogSizes(brief, "Plastic", {{"A", 1, 1}, {"A", 2, 2}}), mentions("\"A\""));
    CHECK_THROWS_WITH(removeCatalog(brief, "Plastic"), mentions("Choose another catalog"));
}

TEST_CASE("The ends of a rule's sizes move, and push each other") {
    const Brief brief = test::hamlet().brief;
    PipeRule rule = brief.pipeDefault;
    setSizeBound(brief, rule, SizeBound::Largest, "M");
    CHECK(rule.sizes == std::vector<std::string>{"S", "M"});
    CHECK(sizeBoundOf(brief, rule, SizeBound::Smallest).empty());
    setSizeBound(brief, rule, SizeBound::Smallest, "L");
    CHECK(rule.sizes == std::vector<std::string>{"L"});
    setSizeBound(brief, rule, SizeBound::Smallest, "");
    setSizeBound(brief, rule, SizeBound::Largest, "");
    CHECK(rule.sizes.empty());
    rule.sizes = {"S", "L"};
    setSizeBound(brief, rule, SizeBound::Largest, "XL");
    CHECK(rule.sizes == std::vector<std::string>{"S", "L", "XL"});
}

TEST_CASE("A fire flow keeps the normal loading, and relaxes the limits in its own") {
    Scenario scenario = test::hamlet();
    Brief& brief = scenario.brief;
    brief.limits.maxVelocity = 2;
    brief.nodes["J10"].minPressure = 35;
    addFireFlow(brief, {{"J1", 1}, {"J2", 2}}, {.flow = 10, .residualPressure = 14});
    REQUIRE(brief.loadings.size() == 3);
    CHECK(brief.loadings[0] == Loading{.name = "Normal"});
    CHECK(brief.loadings[2].demands == std::map<std::string, double>{{"J2", 12}});
    CHECK(brief.loadings[2].limits.maxVelocity == std::numeric_limits<double>::infinity());
    CHECK(brief.loadings[2].nodes.at("J10").minPressure == 14);
    addFireFlow(brief, {{"J1", 1}, {"J2", 2}}, {.flow = 10, .residualPressure = 14, .allAtOnce = true});
    CHECK(brief.loadings.back().demands.size() == 2);
    CHECK(validateBrief(brief, scenario.network).empty());
}
