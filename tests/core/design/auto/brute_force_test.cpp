#include "design/methods/design.h"
#include "design/verifier.h"
#include "support/annealing.h"
#include "support/brute_force.h"
#include "support/catch.h"
#include "support/test_networks.h"

#include <random>

using namespace pipewright;
using test::cheapestByBruteForce;

namespace {

/// Two loops between two sources, under two loadings, with every kind of pipe rule and limit.
Scenario randomScenario(std::uint32_t seed) {
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) { return low + (high - low) * (random() % 1000) / 1000.0; };
    test::NetworkSketch network;
    network.reservoir("R", between(55, 65));
    network.reservoir("T", between(48, 56));
    for (const char* id : {"A", "B", "C", "D"}) {
        network.junction(id, between(0, 15), between(0.004, 0.015));
    }
    for (const std::string id : {"RA", "AB", "BC", "CD", "DA", "BD", "TC"}) {
        network.pipe(id, id.substr(0, 1), id.substr(1), between(300, 1200), 0.1).minorLoss = between(0, 3);
    }
    network.links.back().checkValve = seed % 3 == 0;
    Brief brief{.catalogs = {{"main",
                              {{"80", 0.08, between(8, 12)},
                               {"125", 0.125, between(16, 24), {}, between(48, 60)},
                               {"200", 0.2, between(35, 50)}}}},
                .pipeDefault = {PipeAction::Size, "main"},
                .limits = {.minPressure = between(18, 30),
                           .maxPressure = 62,
                           .maxVelocity = between(1.6, 3),
                           .maxGradient = between(0.03, 0.08)},
                .capitalFactor = 0.1};
    if (seed % 2 == 0) {
        network.settings.hydraulics.formula = HeadLossFormula::DarcyWeisbach;
        for (Link& link : network.links) {
            link.roughness = 0.5;
        }
    }
    brief.pipes["BD"] = {PipeAction::Optional, "main", {"80", "125"}};
    brief.pipes["DA"] = {PipeAction::Upgrade, "main", {"125"}, Relining{seed % 2 == 0 ? 0.01 : 150, 4}};
    brief.pipes["BC"] = {PipeAction::Keep};
    brief.pipes["TC"] = {PipeAction::Size, "main", {"80", "200"}};
    brief.nodes["D"].minPressure = between(20, 32);
    brief.loadings = {{.name = "day", .limits = {.minVelocity = 0.05, .minFlow = 0.0003}},
                      {"fire", 0.7, {{"C", between(0.02, 0.035)}}, {.minPressure = 10}}};
    return {network, brief};
}

/// Puts a designed pump on the first source, which becomes the only one, so that the pump's flow is known.
void addPump(Scenario& scenario) {
    test::NetworkSketch network{scenario.network};
    network.junction("S", 5);
    network.links.front().from = "S";
    network.nodes.front().elevation = 10;
    network.pump("P", "R", "S", {{0.03, 40}});
    network.links[6].status = LinkStatus::Closed;
    network.links[6].checkValve = false;
    scenario.network = network;
    scenario.brief.pipes["TC"] = {PipeAction::Keep};
    scenario.brief.loadings.back().demandMultiplier = 0.3; // A fire must not drive the pump off its curve.
    scenario.brief.pumps["P"] = {.minHead = 30, .maxHead = 60, .energyCostPerFlowAndHead = 3000, .costPerWatt = 0.3};
}

void checkNoDearerThan(const Scenario& scenario, double known) {
    const DesignResult result = design(scenario, {.effort = Effort::Quick});
    CHECK(result.usable() == verify(scenario, result.design).feasible());
    CHECK((result.usable() ? result.cost.total : kUnlimited) <= known * (1 + 1e-6));
}

} // namespace

TEST_CASE("On small looped problems both the enumeration and the annealing equal brute force") {
    int feasible = 0;
    for (std::uint32_t seed = 1; seed <= 24; ++seed) {
        CAPTURE(seed);
        const Problem problem = makeProblem(randomScenario(seed));
        const double cheapest = cheapestByBruteForce(problem);
        const DesignResult proven = design(problem.scenario);
        if (cheapest == kUnlimited) {
            CHECK(proven.status == DesignStatus::Infeasible);
            CHECK_FALSE(proven.diagnosis.empty());
            continue;
        }
        ++feasible;
        CHECK(proven.status == DesignStatus::Optimal);
        CHECK_NEAR(proven.cost.total, cheapest, 1e-6);

        CHECK_NEAR(test::costByAnnealing(problem), cheapest, 1e-6);
    }
    CHECK(feasible >= 12);
}

TEST_CASE("With a level to choose, and maybe split pipes, no level on a grid does better by brute force") {
    Scenario scenario = randomScenario(GENERATE(1, 2, 3, 4));
    scenario.brief.sources["R"] = {45, 65, 900};
    const Problem problem = makeProblem(scenario);
    double cheapest = kUnlimited;
    for (int level = 45; level <= 65; level += 5) {
        cheapest = cheapestByBruteForce(problem, {.sources = {{"R", {1.0 * level}}}}, cheapest);
    }
    REQUIRE(cheapest < kUnlimited);
    checkNoDearerThan(scenario, cheapest);
    scenario.brief.splitPipes = true;
    checkNoDearerThan(scenario, cheapest);
}

TEST_CASE("With a pump to choose, no head on a grid does better by brute force") {
    Scenario scenario = randomScenario(GENERATE(5, 6, 7, 8));
    addPump(scenario);
    const Problem problem = makeProblem(scenario);
    double flow = 0;
    for (const double demand : problem.loadCases.front().demands) {
        flow += demand;
    }
    double cheapest = kUnlimited;
    for (int head = 30; head <= 60; head += 2) {
        cheapest = cheapestByBruteForce(problem, {.pumps = {{"P", {1.0 * head, flow}}}}, cheapest);
    }
    REQUIRE(cheapest < kUnlimited);
    checkNoDearerThan(scenario, cheapest);
}
