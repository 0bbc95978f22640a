#include "design/methods/design.h"
#include "design/verdict/verdict.h"
#include "support/brute_force.h"
#include "support/catch.h"
#include "support/hamlet.h"
#include "support/schemes.h"

using namespace pipewright;
using namespace pipewright::test;

namespace {

/// A town whose hilltop has 18 m of the 20 m that it needs, and a new loop of streets.
Scenario extendedTown() {
    NetworkSketch network;
    network.reservoir("R", 60);
    network.junction("Square", 10, 0.01);
    network.junction("Hilltop", 41, 0.001);
    network.junction("New1", 15, 0.004);
    network.junction("New2", 20, 0.004);
    network.pipe("Trunk", "R", "Square", 1000, 0.2);
    network.pipe("Climb", "Square", "Hilltop", 400, 0.1);
    network.pipe("A", "Square", "New1", 500);
    network.pipe("B", "New1", "New2", 400);
    network.pipe("C", "R", "New2", 1500);
    Scenario scenario{network, hamlet().brief};
    scenario.brief.pipes["Trunk"] = scenario.brief.pipes["Climb"] = {};
    return scenario;
}

} // namespace

TEST_CASE("One hopeless junction buys no large mains, and excusing it is offered") {
    Scenario scenario = extendedTown();
    Scenario lifted = scenario;
    lifted.brief.nodes["Hilltop"].minPressure = -kUnlimited;
    const double cheapest = cheapestByBruteForce(makeProblem(lifted));

    const DesignResult miss =
        design(scenario, {.method = GENERATE(Method::Auto, Method::Powell), .effort = Effort::Quick});
    CHECK_FALSE(miss.usable());
    CHECK(miss.cost.total < 1.2 * cheapest);
    CHECK_THAT(miss.diagnosis.back(), mentions("Hilltop") && mentions("excuse_existing_failures"));
    CHECK(verify(lifted, miss.design).feasible());

    scenario.brief.excuseExistingFailures = true;
    const DesignResult result = design(scenario);
    CHECK(result.status == DesignStatus::Optimal);
    CHECK_NEAR(result.cost.total, cheapest, 1e-6);
    CHECK(result.excused == std::vector<std::string>{"Hilltop"});
}

TEST_CASE("An excused junction is listed with its pressure before and after") {
    Scenario scenario = extendedTown();
    scenario.brief.excuseExistingFailures = true;
    const Design chosen = design(scenario).design;
    Network before = scenario.network;
    before.nodes.resize(3);
    before.links.resize(2);
    const ExcusedJunction excused = judge(scenario, verify(scenario, chosen)).excused.at(0);
    CHECK_NEAR(excused.before.value(), analyze(before).steps[0].heads[2].value() - 41, 1e-4);
    CHECK_NEAR(excused.after.value(), analyze(build(scenario, chosen).network).steps[0].heads[2].value() - 41, 1e-4);
}

TEST_CASE("A junction that only the new pipes spoil, or that only they reach, is not excused") {
    Scenario scenario = extendedTown();
    scenario.brief.excuseExistingFailures = true;
    scenario.network.links.pop_back();
    const bool isNew = GENERATE(false, true);
    scenario.network.nodes[2].elevation = 38.5;
    scenario.network.nodes[4].elevation = isNew ? 45 : 20;
    const DesignResult result = design(scenario);
    CHECK_FALSE(result.usable());
    CHECK(result.excused.empty());
}

TEST_CASE("A nearest miss gives up only the pipe or the case that is hopeless") {
    Scenario scenario = hamlet();
    SECTION("a pipe that no size keeps slow enough") {
        scenario.network.nodes[1].demands[0].base = 0.05;
        scenario.brief.limits.maxVelocity = 1.5;
        const DesignResult miss = design(scenario);
        CHECK_FALSE(miss.usable());
        CHECK(miss.cost.total == 100 * 70 + 500 * 10);
    }
    SECTION("a fire that no size can feed") {
        scenario.network.nodes[3].elevation = 39;
        scenario.brief.pipes["P3"] = {PipeAction::Size, "PE", {"S"}};
        scenario.brief.loadings = {{.name = "Day"},
                                   {.name = "Fire", .limits = {.minPressure = 5}, .fireAtEach = FireAtEach{0.008}}};
        const DesignResult miss = design(scenario);
        CHECK_FALSE(miss.usable());
        scenario.brief.loadings[1].fireAtEach->junctions = {"J1", "J2"};
        CHECK_NEAR(miss.cost.total, cheapestByBruteForce(makeProblem(scenario)), 1e-6);
    }
}
