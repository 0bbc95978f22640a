#include "design/limits/loading_text.h"
#include "design/methods/design.h"
#include "editing/brief_editing.h"
#include "model/brief_validation.h"
#include "model/project.h"
#include "support/annealing.h"
#include "support/brute_force.h"
#include "support/catch.h"
#include "support/hamlet.h"
#include "support/random_trees.h"
#include "support/schemes.h"

#include <set>

using namespace pipewright;
using namespace pipewright::test;

namespace {

constexpr double kResidual = 12;

/// The scenario with one case as its only loading, in the keys of a steady one.
Scenario writtenOut(Scenario scenario, Loading loading) {
    loading.fireAtEach.reset();
    loading.burstInEach.reset();
    scenario.brief.limits = {.demandNodesOnly = scenario.brief.limits.demandNodesOnly};
    scenario.brief.nodes.clear();
    scenario.brief.loadings = {std::move(loading)};
    return scenario;
}

/// Closes each pipe of the built network in a copy of its own, and solves that from nothing.
bool survivesEachBurst(const Scenario& scenario, const Design& design) {
    const Network built = build(scenario, design).network;
    for (std::size_t k = 0; k < built.links.size(); ++k) {
        Network broken = built;
        broken.links[k].status = LinkStatus::Closed;
        broken.settings.hydraulics.demandMultiplier = scenario.brief.loadings[1].demandMultiplier;
        const HydraulicState state = analyze(broken).steps.at(0);
        for (std::size_t i = 0; i < built.nodes.size() && built.links[k].status == LinkStatus::Open; ++i) {
            const Node& node = built.nodes[i];
            const bool isHeld =
                node.type == NodeType::Junction && (!*scenario.brief.limits.demandNodesOnly || state.demands[i] > 0);
            if (isHeld && state.heads[i] && *state.heads[i] < node.elevation + kResidual - 5e-4) {
                return false;
            }
        }
    }
    return true;
}

bool survivesEachFire(const Scenario& scenario, const Design& design) {
    return std::ranges::all_of(scenario.network.nodes, [&](const Node& node) {
        Loading one = scenario.brief.loadings[1];
        one.extraDemands[node.id] = one.fireAtEach->flow;
        return node.type != NodeType::Junction || verify(writtenOut(scenario, one), design).feasible();
    });
}

void forEachDesign(const Problem& problem, const std::function<void(const Design&)>& visit, Design design = {},
                   std::size_t pipe = 0) {
    if (pipe == problem.pipes.size()) {
        visit(design);
        return;
    }
    for (const PipeOption& option : problem.pipes[pipe].options) {
        design.pipes[problem.network().links[problem.pipes[pipe].link].id] = wholePipe(option);
        forEachDesign(problem, visit, design, pipe + 1);
    }
}

Scenario townWithEmergency(std::uint32_t seed, bool burns) {
    Scenario scenario = smallTown(seed);
    Loading& loading = scenario.brief.loadings.emplace_back(Loading{"Emergency", 0.9, {}, {.minPressure = kResidual}});
    if (burns) {
        loading.fireAtEach = FireAtEach{0.02};
        loading.tanksAt = TankLevel::Lowest;
    } else {
        loading.burstInEach.emplace();
    }
    return scenario;
}

} // namespace

TEST_CASE("Fires and bursts equal the same cases one by one, and their best design equals brute force") {
    const bool burns = GENERATE(true, false);
    int bound = 0;
    for (std::uint32_t seed = 1; seed <= 12; ++seed) {
        CAPTURE(burns, seed);
        const Problem problem = makeProblem(townWithEmergency(seed, burns));
        const Scenario& scenario = problem.scenario;
        double cheapest = kUnlimited;
        double cheapestByDay = kUnlimited;
        int disagreements = 0;
        forEachDesign(problem, [&](const Design& design) {
            const Verification all = verify(scenario, design);
            if (!all.loadings[0].violations.empty()) {
                return;
            }
            const bool survives = burns ? survivesEachFire(scenario, design) : survivesEachBurst(scenario, design);
            disagreements += survives == all.feasible() ? 0 : 1;
            cheapestByDay = std::min(cheapestByDay, all.cost.total);
            cheapest = survives ? std::min(cheapest, all.cost.total) : cheapest;
        });
        CHECK(disagreements == 0);
        const DesignResult result = design(scenario);
        REQUIRE(result.status == (cheapest < kUnlimited ? DesignStatus::Optimal : DesignStatus::Infeasible));
        if (result.usable()) {
            bound += cheapest > cheapestByDay ? 1 : 0;
            CHECK_NEAR(result.cost.total, cheapest, 1e-6);
            CHECK_NEAR(costByAnnealing(problem), cheapest, 1e-6);
        }
    }
    CHECK(bound >= 6);
}

TEST_CASE("Split pipes and a level to choose only make a design for fires or bursts cheaper") {
    Scenario scenario = townWithEmergency(GENERATE(1, 2), GENERATE(true, false));
    const double whole = design(scenario).cost.total;
    scenario.brief.splitPipes = true;
    const double level = scenario.network.nodes[0].elevation;
    scenario.brief.sources["R"] = {level, level + 10, 300};
    const DesignResult result = design(scenario, {.effort = Effort::Quick});
    REQUIRE(result.usable());
    CHECK(result.cost.total < whole);
}

TEST_CASE("One seed gives one design for fires on any number of threads") {
    Scenario scenario{gridNetwork(4), tenSizeBrief()};
    scenario.brief.limits = {.minPressure = 5};
    addFireLoading(scenario, 0, {0.02}, 2);
    const DesignResult one = design(scenario, {.effort = Effort::Quick, .threads = 1});
    REQUIRE(one.usable());
    CHECK(design(scenario, {.effort = Effort::Quick, .threads = 3}).design == one.design);
}

TEST_CASE("What a burst cuts off draws nothing, has no limits, and is reported") {
    Scenario scenario = hamlet();
    addBurstLoading(scenario, 0, {{"P2"}}, 20);
    const LoadingResult burst = verify(scenario, {}).loadings.at(1);
    CHECK(burst.violations.empty());
    CHECK_NEAR(burst.state.value().flows[0], 0.001, 1e-9);
    REQUIRE(burst.isolations.size() == 1);
    CHECK(burst.isolations[0].junctions == 2);
    CHECK(burst.isolations[0].demand == 0.002);
}

TEST_CASE("A fire starts from the loading that it is given, and a junction's own limit never tightens it") {
    Scenario scenario = hamlet();
    scenario.network.patterns = {{"1", {0.3, 2}}};
    scenario.brief.loadings = {{.name = "Night"},
                               {.name = "Maximum", .demandMultiplier = 1.5, .demandAt = {DemandBasis::Peak}}};
    addFireLoading(scenario, 1, {0.03, {"J2"}}, 14);
    scenario.brief.nodes["J2"].minPressure = 28;
    const Verification verification = verify(scenario, {});
    CHECK(verification.meetsLimits());
    const HydraulicState& fire = verification.loadings.at(2).state.value();
    CHECK_NEAR(fire.flows[0], 3 * 0.003 + 0.03, 1e-9);
    CHECK(fire.heads[2] < 30 + 28);
    CHECK(loadingText(scenario.network, scenario.brief.loadings[2]) ==
          "Peak demand (1:00, 2 × base) × 1.5, 9 L/s in all; a fire of 30 L/s at J2");
}

TEST_CASE("The fire that is shown is the one that uses up most pressure") {
    Scenario scenario = hamlet();
    NetworkSketch network{scenario.network};
    network.junction("Outlet", 59.5); // Nearest to its limit, whichever junction burns.
    network.pipe("Stub", "R", "Outlet", 5);
    scenario.network = network;
    scenario.brief.limits.demandNodesOnly = true;
    addFireLoading(scenario, 0, {0.02, {"J1", "J2"}}, 14);
    CHECK(verify(scenario, {}).loadings.at(1).shown.fireNode == 2);
}

TEST_CASE("A loading sets tanks and closes links, whatever their controls say") {
    Scenario scenario = smallTown(1);
    scenario.network.settings.controls = {{{"RA", LinkStatus::Open}, ControlTrigger::Time}};
    scenario.brief.loadings = {{.tanksAt = TankLevel::Lowest, .closed = {"RA"}},
                               {.demandMultiplier = 0.1, .tanksAt = TankLevel::Highest}};
    const Verification verification = verify(scenario, {});
    const double floor = scenario.network.nodes[1].elevation;
    const HydraulicState& low = verification.loadings[0].state.value();
    CHECK_NEAR(low.heads[1].value(), floor + 1, 1e-3);
    CHECK(low.flows[0] == 0);
    CHECK_NEAR(low.flows[6], totalDemand(scenario.network, {}), 1e-6);
    CHECK_NEAR(verification.loadings[1].state->heads[1].value(), floor + 5, 1e-9);
    CHECK(verification.loadings[1].state->flows[6] == 0);
}

TEST_CASE("Each new condition makes a design out of date") {
    std::set<std::uint64_t> seen;
    for (const Loading& loading :
         {Loading{}, Loading{.demandAt = {DemandBasis::Base}}, Loading{.demandAt = {.hours = 3}},
          Loading{.tanksAt = TankLevel::Lowest}, Loading{.closed = {"P1"}}, Loading{.fireAtEach = FireAtEach{1}},
          Loading{.burstInEach = BurstInEach{}}}) {
        CHECK(seen.insert(fingerprint({hamlet().network, {.loadings = {loading}}})).second);
    }
}

TEST_CASE("A bad loading is refused by its key and element") {
    const auto faultOf = [](const Loading& loading) {
        return validateBrief({.loadings = {loading}}, hamlet().network).at(0).message;
    };
    CHECK_THAT(faultOf({.closed = {"P9"}}), mentions("\"closed\"") && mentions("P9"));
    CHECK_THAT(faultOf({.fireAtEach = FireAtEach{1, {"R"}}}), mentions("\"fire_at_each\"") && mentions("junction R"));
    CHECK_THAT(faultOf({.fireAtEach = FireAtEach{0}}), mentions("\"flow_l_s\""));
    CHECK_THAT(faultOf({.burstInEach = BurstInEach{{"J1"}}}), mentions("\"burst_in_each\"") && mentions("pipe J1"));
    CHECK_THAT(faultOf({.fireAtEach = FireAtEach{1}, .burstInEach = BurstInEach{}}), mentions("as well"));
    CHECK_THAT(faultOf({.demandAt = {.hours = -1}}), mentions("\"demand_at\""));
    CHECK_THAT(faultOf({.tanksRefill = {"R"}}), mentions("\"tanks_refill\"") && mentions("tank R"));
}
