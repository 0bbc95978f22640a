#include "editing/brief_editing.h"
#include "editing/drawing.h"
#include "editing/economics.h"
#include "editing/renaming.h"
#include "editing/starter.h"
#include "model/brief_validation.h"
#include "support/catch.h"
#include "support/hamlet.h"

using namespace pipewright;

TEST_CASE("Economics give the annuity of the tables and the energy of the pump equation") {
    CHECK_NEAR(capitalFactorOf({.interestRate = 0.05, .lifetimeYears = 30}), 0.06505, 1e-5);
    CHECK_NEAR(capitalFactorOf({.interestRate = 0, .lifetimeYears = 25, .upkeepRate = 0.01}), 0.05, 1e-12);
    Brief brief;
    brief.pumps["U"] = {};
    setEconomics(brief, {.tariffPerKwh = 0.2, .efficiency = 0.5, .hoursPerYear = 1000});
    // 100 L/s through 10 m is 9.807 kW of water power, so 19,613 kWh a year.
    CHECK_NEAR(brief.pumps["U"].energyCostPerFlowAndHead * 0.1 * 10, 19613.3 * 0.2, 0.01);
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

TEST_CASE("The smallest size outlasts a change of rule, of catalog, and of the catalog's sizes") {
    Brief brief = starterBrief(FlowUnit::Lps);
    const auto smallestOf = [&](const PipeRule& rule) { return sizeBoundOf(brief, rule, SizeBound::Smallest); };
    CHECK(smallestOf(brief.pipeDefault) == "PE 63 PN10");
    PipeRule rule = brief.pipeDefault;
    for (const PipeAction action : {PipeAction::Keep, PipeAction::Upgrade, PipeAction::Size}) {
        rule.action = action;
        rule = tidiedRule(brief, rule);
    }
    setRuleCatalog(brief, rule, "PE100 PN16");
    CHECK(smallestOf(rule) == "PE 63 PN16");

    Catalog sizes = brief.catalogs.at("PE100 PN10");
    sizes.push_back({"Huge", 2, 900});
    setCatalogSizes(brief, "PE100 PN10", sizes);
    CHECK(smallestOf(brief.pipeDefault) == "PE 63 PN10");
    CHECK(brief.pipeDefault.sizes.back() == "Huge");
}

TEST_CASE("A pipe that is drawn onto an existing network is new, and the rest stay") {
    Scenario scenario = test::hamlet();
    scenario.brief = starterBriefFor(scenario.network);
    IdSource ids(Project{.base = scenario});
    const std::string drawn = addLink(scenario, ids, LinkType::Pipe, "J1", "J10");
    CHECK(scenario.brief.ruleFor(drawn).action == PipeAction::Size);
    CHECK(sizeBoundOf(scenario.brief, scenario.brief.ruleFor(drawn), SizeBound::Smallest) == "PE 63 PN10");
    CHECK(scenario.brief.ruleFor("P1").action == PipeAction::Keep);
    CHECK(scenario.brief.excuseExistingFailures);
}

TEST_CASE("Fires and bursts follow the elements that they name") {
    Scenario scenario = test::hamlet();
    addFireLoading(scenario, 0, {0.01, {"J1", "J10"}}, 14);
    addBurstLoading(scenario, 0, {{"P3"}}, 14);
    const std::vector<Loading>& loadings = scenario.brief.loadings;
    REQUIRE(loadings.size() == 3);
    CHECK(loadings[0] == Loading{.name = "Normal"});
    renameInScenario(scenario, {ElementKind::Node, "J1"}, "Cross");
    removeElements(scenario, {{ElementKind::Node, "J10"}});
    REQUIRE(loadings.size() == 2); // The burst went with its only pipe.
    CHECK(loadings[1].fireAtEach->junctions == std::vector<std::string>{"Cross"});
    CHECK(validateBrief(scenario.brief, scenario.network).empty());
}
