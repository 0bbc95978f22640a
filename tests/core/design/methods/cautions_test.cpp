#include "design/methods/design.h"
#include "design/verdict/remedies.h"
#include "editing/brief_editing.h"
#include "editing/starter.h"
#include "model/project.h"
#include "support/brute_force.h"
#include "support/catch.h"
#include "support/hamlet.h"
#include "support/schemes.h"

using namespace pipewright;
using namespace pipewright::test;

namespace {

const DesignOptions kQuickly{.effort = Effort::Quick};

std::optional<Caution> cautionOf(const std::vector<Caution>& cautions, CautionKind kind) {
    const auto found = std::ranges::find(cautions, kind, &Caution::kind);
    return found == cautions.end() ? std::nullopt : std::optional(*found);
}

/// Designs, requires the caution, applies its remedy, and returns the next design, which must be free of it.
DesignResult remedied(Scenario& scenario, CautionKind kind) {
    const DesignResult first = design(scenario, kQuickly);
    REQUIRE(first.usable());
    const std::optional<Caution> caution = cautionOf(first.cautions, kind);
    REQUIRE(caution);
    applyRemedy(scenario, *caution, verify(scenario, first.design));
    DesignResult second = design(scenario, kQuickly);
    REQUIRE(second.usable());
    CHECK_FALSE(cautionOf(second.cautions, kind));
    return second;
}

double ratingOf(const Design& design, const std::string& pipe) {
    const std::string& size = design.pipes.at(pipe).segments.at(0).size;
    return std::stod(size.substr(size.find('/') + 1));
}

Verdict verdictOn(const Scenario& scenario, const Design& design = {}) {
    return judge(scenario, verify(scenario, design));
}

} // namespace

TEST_CASE("Negative pressure on a saddle is raised, warned of, and mended") {
    Scenario scenario = saddleVillage();
    Design narrow;
    for (const Link& pipe : scenario.network.links) {
        narrow.pipes[pipe.id] = {PipeChoice::New, {{"45/200", pipe.length}}};
    }
    const double loss = 10.667 * 700 * std::pow(0.002 / 140, 1.852) / std::pow(0.045, 4.871);
    const Caution caution = cautionOf(verdictOn(scenario, narrow).cautions, CautionKind::NegativePressure).value();
    CHECK(caution.elements == std::vector<std::string>{"Saddle"});
    CHECK_NEAR(caution.extent, loss - 8, 0.02);
    CHECK_THAT(analyze(build(scenario, narrow).network).diagnostics.at(0).message,
               mentions("Saddle is at a negative pressure"));

    const Design mended = remedied(scenario, CautionKind::NegativePressure).design;
    CHECK(analyze(build(scenario, mended).network).steps.at(0).heads[1] >= 492 - 1e-3);
}

TEST_CASE("A junction that only a fire takes below zero is found") {
    Scenario scenario = hamlet();
    scenario.brief.pipeDefault = {};
    scenario.brief.limits = {};
    scenario.brief.loadings = {{.name = "Day"}, {.name = "Fire", .fireAtEach = FireAtEach{0.06}}};
    CHECK_THAT(cautionOf(verdictOn(scenario).cautions, CautionKind::NegativePressure).value().text,
               mentions("a fire at J10"));
}

TEST_CASE("Every method designs a safe scheme from the starter brief") {
    Scenario scenario = saddleVillage();
    scenario.brief = starterBriefFor(scenario.network);
    CHECK_FALSE(hasWorks(scenario));
    declareAllNew(scenario.brief);
    const Method method = GENERATE(Method::Auto, Method::Tree, Method::Decomposition, Method::Powell);
    const DesignResult result = design(scenario, {.method = method, .effort = Effort::Quick});
    REQUIRE(result.usable());
    CHECK(result.cautions.empty());
    const BuiltNetwork built = build(scenario, result.design);
    CHECK(analyze(built.network).steps.at(0).heads[1] >= 492 - 1e-3);
    CHECK(built.laid.back().size.maxPressure >= 120);
    CHECK(built.laid.back().size.diameter >= 0.05);
}

TEST_CASE("Static pressure is raised, and the classes then follow the ground") {
    Scenario scenario = saddleVillage();
    CHECK_NEAR(cautionOf(design(scenario).cautions, CautionKind::StaticPressure).value().extent, 120 - 60, 1e-3);
    const DesignResult result = remedied(scenario, CautionKind::StaticPressure);
    CHECK(result.status == DesignStatus::Optimal);
    CHECK(ratingOf(result.design, "Middle") == 60);
    CHECK(ratingOf(result.design, "Lower") == 200);
    CHECK_NEAR(result.cost.total, cheapestByBruteForce(makeProblem(scenario)), 1e-6);
}

TEST_CASE("A main that still runs into its tank is not at rest, and its shut inlet counts") {
    Scenario scenario = tankVillage();
    scenario.brief.loadings = {{.name = "Day"}, {.name = "No demand", .demandMultiplier = 0}};
    if (GENERATE(false, true)) {
        scenario.network.nodes[2].tank = {}; // As it is until its size is typed.
    }
    // The knee has 40 m at rest, and the tank's inlet 90 m.
    const Caution caution = cautionOf(design(scenario, kQuickly).cautions, CautionKind::StaticPressure).value();
    CHECK(caution.elements == std::vector<std::string>{"Main2"});
    CHECK_NEAR(caution.extent, 30, 1e-3);
    CHECK(ratingOf(remedied(scenario, CautionKind::StaticPressure).design, "Main2") == 100);
}

TEST_CASE("A rising main stands under its full tank when the pump has stopped") {
    Scenario scenario = wellAndTower();
    scenario.brief.pumps.clear();
    scenario.network.nodes[2].elevation = 90;
    scenario.network.settings.controls = {{{"Pump", LinkStatus::Closed}, ControlTrigger::Above, "Tower", 2.9}};
    const Design weak{
        {{"Rising", {PipeChoice::New, {{"80/60", 800}}}}, {"Street", {PipeChoice::New, {{"80/100", 300}}}}}};
    CHECK_NEAR(cautionOf(verdictOn(scenario, weak).cautions, CautionKind::StaticPressure).value().extent, 93 - 22 - 60,
               1e-3);
}

TEST_CASE("With a level to choose, no method is beaten by brute force on static pressure") {
    Scenario scenario = saddleVillage();
    scenario.network.nodes[1].elevation = 455;
    scenario.network.nodes[3].elevation = 405;
    scenario.brief.sources["Spring"] = {490, 530, 20};
    addStaticLoading(scenario.brief);
    double cheapest = kUnlimited;
    for (const double level : {490.0, 505.0, 510.0, 530.0}) {
        cheapest = cheapestByBruteForce(makeProblem(scenario), {.sources = {{"Spring", {level}}}}, cheapest);
    }
    CHECK(design(scenario).cost.total <= cheapest + 1e-3);
    for (const Method method : {Method::Tree, Method::Decomposition, Method::Powell}) {
        const DesignResult result = design(scenario, {.method = method, .effort = Effort::Quick});
        REQUIRE(result.usable());
        CHECK(ratingOf(result.design, "Lower") >= result.design.sources.at("Spring").head - 405 - 1e-3);
    }
}

TEST_CASE("A starved tank is raised, and then gets the day's demand") {
    Scenario scenario = tankVillage();
    if (GENERATE(false, true)) {
        scenario.network.nodes[2].tank = {};
    }
    const Design mended = remedied(scenario, CautionKind::TankNotRefilled).design;
    CHECK(analyze(build(scenario, mended).network).steps.at(0).flows[1] >= 0.003);
}

TEST_CASE("A tank that nothing feeds cannot be mended by the brief") {
    Scenario scenario = tankVillage();
    scenario.network.links.erase(scenario.network.links.begin() + 1);
    const DesignResult result = design(scenario);
    const Caution caution = cautionOf(result.cautions, CautionKind::TankNotRefilled).value();
    CHECK_THAT(caution.text, mentions("2:43")); // 29.45 m³ at 3 L/s.
    const Scenario before = scenario;
    CHECK_THROWS_WITH(applyRemedy(scenario, caution, verify(scenario, result.design)),
                      mentions("Nothing feeds tank Tank"));
    CHECK(scenario == before);
}

TEST_CASE("A tank that its pump cycles is not taken for a falling one") {
    Scenario scenario = wellAndTower();
    scenario.brief.pumps.clear();
    scenario.brief.pipes["Rising"] = {};
    scenario.network.curves[0].points = {{0.006, 60}};
    scenario.network.nodes[2].tank.initialLevel = 2.8;
    scenario.network.settings.controls = {{{"Pump", LinkStatus::Closed}, ControlTrigger::Above, "Tower", 2.8},
                                          {{"Pump", LinkStatus::Open}, ControlTrigger::Below, "Tower", 1}};
    CHECK_FALSE(cautionOf(design(scenario).cautions, CautionKind::TankNotRefilled));
}

TEST_CASE("An idle pump is raised, and then supplies a day in its hours") {
    Scenario scenario = wellAndTower();
    scenario.brief.economics = Economics{.hoursPerYear = 8 * 365};
    CHECK(cautionOf(design(scenario, kQuickly).cautions, CautionKind::TankNotRefilled));
    const DesignResult result = remedied(scenario, CautionKind::PumpIdle);
    CHECK(result.design.pumps.at("Pump").flow >= 3 * 0.003);
    CHECK_FALSE(cautionOf(result.cautions, CautionKind::TankNotRefilled));
}

TEST_CASE("A factor on the demand of midnight does not pass for the peak") {
    Scenario scenario = hamlet();
    scenario.network.patterns = {{"1", {0.3, 1, 1.6, 1.1}}};
    scenario.brief.loadings = {{.name = "Maximum day", .demandMultiplier = 1.8}};
    CHECK_NEAR(cautionOf(verdictOn(scenario).cautions, CautionKind::BelowPeakDemand).value().extent, 1 - 0.54 / 1.6,
               1e-9);
    const Design mended = remedied(scenario, CautionKind::BelowPeakDemand).design;
    CHECK_NEAR(verify(scenario, mended).loadings.back().state->flows[0], 1.6 * 0.003, 1e-9);
}

TEST_CASE("A school that peaks when the town does not is found") {
    Scenario scenario = hamlet();
    scenario.network.patterns = {{"1", {3, 0.2}}, {"School", {0.1, 1}}};
    scenario.network.nodes[3].demands = {{0.006, "School"}};
    scenario.brief.loadings = {{.name = "Peak", .demandAt = {DemandBasis::Peak}}};
    CHECK(cautionOf(design(scenario).cautions, CautionKind::BelowPeakDemand).value().elements.front() == "J10");
    const Network built = build(scenario, remedied(scenario, CautionKind::BelowPeakDemand).design).network;
    CHECK(analyze(built, {.duration = 3600}).steps.at(1).heads[3] >= 20 + 20 - 1e-3);
}

TEST_CASE("A pump that a timer starts after midnight is checked running") {
    Scenario scenario = wellAndTower();
    scenario.brief.pumps.clear();
    scenario.network.curves[0].points = {{0.005, 60}};
    scenario.network.links[0].status = LinkStatus::Closed;
    scenario.network.settings.controls = {
        {.action = {"Pump", LinkStatus::Open}, .trigger = ControlTrigger::ClockTime, .time = 3600}};
    const Design weak{
        {{"Rising", {PipeChoice::New, {{"80/60", 800}}}}, {"Street", {PipeChoice::New, {{"80/60", 300}}}}}};
    const Verdict verdict = verdictOn(scenario, weak);
    CHECK_NEAR(cautionOf(verdict.cautions, CautionKind::StaticPressure).value().extent, 20 + 80 - 22 - 60, 0.01);
    CHECK(cautionOf(verdict.cautions, CautionKind::Surge));
}

TEST_CASE("New works may not starve a junction that is excused") {
    Scenario scenario = hamlet();
    scenario.network.nodes[2].elevation = 40.5; // It has under 19.5 m, and a second route could relieve its main.
    scenario.network.nodes[3] = {.id = "J10", .elevation = 0, .demands = {{0.012}}};
    scenario.network.links.push_back(
        {.id = "P4", .from = "R", .to = "J10", .length = 2000, .diameter = 0.1, .roughness = 120});
    scenario.network.links[1].diameter = 0.1;
    scenario.brief.pipes = {{"P1", {}}, {"P2", {}}};
    scenario.brief.excuseExistingFailures = true;
    const Design mended = remedied(scenario, CautionKind::ExcusedJunctionFalls).design;
    Network before = scenario.network;
    before.nodes.pop_back();
    before.links.resize(2);
    CHECK(analyze(build(scenario, mended).network).steps[0].heads[2].value() >=
          analyze(before).steps[0].heads[2].value() - 1.001);
}

TEST_CASE("Surge is screened by Joukowsky's formula") {
    Scenario scenario = wellAndTower();
    scenario.brief.pumps["Pump"].flow = 0.004;
    const Design weak{
        {{"Rising", {PipeChoice::New, {{"80/60", 800}}}}, {"Street", {PipeChoice::New, {{"57/60", 300}}}}},
        {{"Pump", {41.5 + 10.667 * 800 * std::pow(0.004 / 140, 1.852) / std::pow(0.08, 4.871), 0.004}}}};
    const Caution caution = cautionOf(verdictOn(scenario, weak).cautions, CautionKind::Surge).value();
    CHECK(caution.elements == std::vector<std::string>{"Rising"});
    CHECK_NEAR(caution.extent,
               weak.pumps.at("Pump").head - 2 + 400 * 0.004 / (std::numbers::pi * 0.0016) / 9.80665 - 60, 0.05);
    CHECK_THAT(caution.text, mentions("screening"));
    CHECK(ratingOf(remedied(scenario, CautionKind::Surge).design, "Rising") > 60);
}

TEST_CASE("A pump's suction side is a lift, and a caution only where no pump could draw it") {
    const double lift = GENERATE(3.0, 12.0);
    NetworkSketch network;
    network.reservoir("Sump", 10);
    network.junction("Inlet", 10 + lift);
    network.junction("Town", 20, 0.005);
    network.pipe("Suction", "Sump", "Inlet", 5);
    network.pump("Pump", "Inlet", "Town", {{0.005, 50}});
    const Verdict verdict = verdictOn({network});
    CHECK_FALSE(cautionOf(verdict.cautions, CautionKind::NegativePressure));
    CHECK(cautionOf(verdict.cautions, CautionKind::SuctionLift).has_value() == (lift > 10));
    CHECK(verdict.notes.size() == (lift > 10 ? 0 : 1));
    CHECK(analyze(network).diagnostics.empty());
}

TEST_CASE("An accepted caution leaves the design current, and stands again when it grows worse") {
    Scenario scenario = saddleVillage();
    const DesignResult result = design(scenario);
    const std::uint64_t inputs = fingerprint(scenario);
    for (const Caution& caution : result.cautions) {
        acceptCaution(scenario.brief, caution);
    }
    CHECK(fingerprint(scenario) == inputs);
    CHECK(verdictOn(scenario, result.design).cautions.size() == 2);
    CHECK(verdictOn(scenario, result.design).standing() == 0);
    scenario.network.nodes[1].elevation += 7;
    CHECK(verdictOn(scenario, result.design).standing() == 1);
}

TEST_CASE("A failure names the empty tank") {
    Scenario scenario = wellAndTower();
    scenario.network.nodes[2].tank.initialLevel = 0;
    const DesignResult result = design(scenario, kQuickly);
    REQUIRE(result.diagnosis.size() == 1);
    CHECK_THAT(result.diagnosis[0], mentions("Tank Tower is empty"));
}
