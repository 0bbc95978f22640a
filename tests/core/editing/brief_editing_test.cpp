#include "editing/brief_editing.h"
#include "editing/economics.h"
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

TEST_CASE("A fire flow keeps the normal loading, and relaxes the limits in its own") {
    Scenario scenario = test::hamlet();
    Brief& brief = scenario.brief;
    brief.limits.maxVelocity = 2;
    brief.nodes["J10"].minPressure = 35;
    addFireFlow(brief, {"J1", "J2"}, {.flow = 10, .residualPressure = 14});
    REQUIRE(brief.loadings.size() == 3);
    CHECK(brief.loadings[0] == Loading{.name = "Normal"});
    CHECK(brief.loadings[2].extraDemands == std::map<std::string, double>{{"J2", 10}});
    CHECK(brief.loadings[2].limits.maxVelocity == std::numeric_limits<double>::infinity());
    CHECK(brief.loadings[2].nodes.at("J10").minPressure == 14);
    addFireFlow(brief, {"J1", "J2"}, {.flow = 10, .residualPressure = 14, .allAtOnce = true});
    CHECK(brief.loadings.back().extraDemands.size() == 2);
    CHECK(validateBrief(brief, scenario.network).empty());
}
