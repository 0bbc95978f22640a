#include "design/methods/design.h"
#include "design/verifier.h"
#include "support/catch.h"
#include "support/method_trials.h"
#include "support/random_trees.h"
#include "support/sentences.h"
#include "support/test_networks.h"

using namespace pipewright;
using test::joined;

namespace {

/// Alperovits and Shamir's two-loop network, whose least cost in whole pipes is 419,000.
Scenario twoLoop() {
    Scenario scenario = test::paperCase("gravity");
    scenario.brief.limits.minFlow.reset();
    scenario.brief.splitPipes = false;
    return scenario;
}

double verifiedCost(const Scenario& scenario, const DesignOptions& options = {}) {
    const Verification verification = verify(scenario, design(scenario, options).design);
    return verification.feasible() ? verification.cost.total : HUGE_VAL;
}

} // namespace

TEST_CASE("The automatic method is no dearer than the published methods on their own examples") {
    const auto [name, known] =
        GENERATE(table<std::string, double>({{"gravity", 416765}, {"pumped", 309927}, {"village", 55181}}));
    CAPTURE(name);
    CHECK(verifiedCost(test::paperCase(name)) < known + 0.5);
}

TEST_CASE("The two-loop network costs its known least, in whole pipes and in split ones") {
    Scenario scenario = twoLoop();
    CHECK_NEAR(verifiedCost(scenario), 419000, 0.01);
    scenario.brief.splitPipes = true;
    CHECK(verifiedCost(scenario) <= 403600);
}

TEST_CASE("Start flows that no longer balance the demands do not stop the automatic method") {
    Scenario scenario = test::paperCase("gravity");
    scenario.network.settings.hydraulics.demandMultiplier = 1.2;
    CHECK(design(scenario, {.effort = Effort::Quick}).usable());
}

TEST_CASE("Small public problems reach their records at the normal effort", "[public-data]") {
    const auto [name, record] = GENERATE(table<std::string, double>({{"hanoi", 6081128},
                                                                     {"new-york", 38643523},
                                                                     {"two-reservoir", 1750103},
                                                                     {"goyang", 177010},
                                                                     {"bakryan", 903620}}));
    CAPTURE(name);
    const Scenario scenario = test::openPublicBenchmark(name);
    CHECK(verifiedCost(scenario) <= record * 1.0001);
}

TEST_CASE("One seed and effort give one design on any number of threads") {
    Scenario mesh{test::gridNetwork(7), twoLoop().brief};
    mesh.brief.startFlows.clear();
    mesh.brief.limits.minPressure = 15;
    const DesignResult one = design(mesh, {.effort = Effort::Quick, .seed = 7, .threads = 1});
    REQUIRE(one.usable());
    for (const int threads : {2, 5}) {
        const DesignResult many = design(mesh, {.effort = Effort::Quick, .seed = 7, .threads = threads});
        CHECK(many.design == one.design);
        CHECK(many.savingPerMetreOfPressure == one.savingPerMetreOfPressure);
    }
}

TEST_CASE("A cancelled design returns the best so far, and never a dearer one than it was given") {
    const Scenario scenario = twoLoop();
    const DesignResult good = design(scenario);
    std::stop_source stop;
    DesignOptions options{
        .timeLimit = 3600, .stop = stop.get_token(), .onProgress = [&](const DesignProgress&) { stop.request_stop(); }};
    const DesignResult first = design(scenario, options);
    CHECK(first.stopReason == StopReason::Cancelled);
    CHECK(verify(scenario, first.design).feasible());
    options.start = good.design;
    CHECK(design(scenario, options).cost.total <= good.cost.total);
}

TEST_CASE("A finished design says what binds, and what a metre less would save") {
    Scenario scenario = twoLoop();
    scenario.brief.splitPipes = true;
    const DesignResult result = design(scenario);
    CHECK_THAT(joined(result.binding), mentions("has 30 m of pressure and needs 30 m"));
    scenario.brief.limits.minPressure = 29;
    const double saving = result.cost.total - verifiedCost(scenario);
    CHECK_NEAR(result.savingPerMetreOfPressure.value(), saving, 0.05 * saving);
}

TEST_CASE("Too much pressure asked of a source is proven infeasible, with the nearest design and a remedy that works") {
    Scenario scenario = twoLoop();
    scenario.brief.limits.minPressure = 46; // Junction 6 lies 45 m below the source.
    const DesignResult result = design(scenario, {.effort = Effort::Quick});
    CHECK(result.status == DesignStatus::Infeasible);
    CHECK(result.design.pipes.size() == 8);
    CHECK_THAT(joined(result.diagnosis), mentions("Junction 6 needs 46 m") && mentions("Raise reservoir 1 by"));
}

TEST_CASE("Without a proof, a failure is only not found") {
    Scenario scenario = twoLoop();
    scenario.brief.limits.minPressure = 43.2; // The first pipe alone leaves 43.3 m; the loops beyond it take the rest.
    const DesignResult result = design(scenario, {.effort = Effort::Quick});
    CHECK(result.status == DesignStatus::NotFound);
    CHECK_THAT(joined(result.diagnosis), mentions("Junction 6"));
}

TEST_CASE("Networks with pumps, valves and emitters get a verified design no dearer than their largest pipes") {
    const std::uint32_t seed = GENERATE(range(1, 9));
    CAPTURE(seed);
    Scenario scenario{
        test::randomEquippedNetwork(25, seed),
        {.catalogs = {{"main", {{"100", 0.1, 10}, {"150", 0.15, 18}, {"250", 0.25, 40}, {"400", 0.4, 90}}}},
         .pipeDefault = {PipeAction::Size, "main"}}};
    Design largest;
    for (const Link& link : scenario.network.links) {
        largest.pipes[link.id] = {PipeChoice::New, {{"400", link.length}}};
    }
    const Verification reference = verify(scenario, largest);
    REQUIRE(reference.feasible());
    for (std::size_t i = 0; i < scenario.network.nodes.size(); ++i) {
        const Node& node = scenario.network.nodes[i];
        if (const auto head = reference.loadings[0].state->heads[i]; head && node.type == NodeType::Junction) {
            scenario.brief.nodes[node.id].minPressure = *head - node.elevation - 10;
        }
    }
    CHECK(verifiedCost(scenario, {.effort = Effort::Quick}) < 0.5 * reference.cost.total);
}

TEST_CASE("A pump of fixed flow is designed whether its bypass is closed or a far junction is cut off") {
    test::NetworkSketch network;
    network.reservoir("R", 0);
    network.junction("A");
    network.junction("B", 30, 0.02);
    network.pump("Pump", "R", "A", {{0.02, 50}});
    network.pipe("Main", "A", "B");
    Brief brief = test::tenSizeBrief();
    brief.limits.demandNodesOnly = true;
    brief.pumps["Pump"] = {.minHead = 10, .maxHead = 90, .flow = 0.02, .energyCostPerFlowAndHead = 50'000};
    SECTION("a closed bypass is no second source") {
        network.pipe("Bypass", "R", "A").status = LinkStatus::Closed;
        brief.pipes["Bypass"] = {};
    }
    SECTION("a loose junction does not hide a second source") {
        network.reservoir("High", 60);
        network.pipe("Riser", "B", "High");
        network.junction("Loose");
        brief.pumps["Pump"].flow = 0.03;
    }
    brief.loadings = {{"day"}, {"night", 0.9}};
    const Scenario scenario{network, brief};
    const double byPowell = verifiedCost(scenario, {.method = Method::Powell, .effort = Effort::Quick});
    REQUIRE(byPowell < HUGE_VAL);
    CHECK(verifiedCost(scenario, {.effort = Effort::Quick}) <= 1.0001 * byPowell);
}

TEST_CASE("What a method cannot take is refused with the cause and the way on") {
    CHECK_THROWS_WITH(design(twoLoop(), {.method = Method::Tree}),
                      mentions("closes a loop") && mentions("auto method"));
    for (const double seconds : {0.0, -1.0, HUGE_VAL, std::nan("")}) {
        CHECK_THROWS_WITH(design(twoLoop(), {.timeLimit = seconds}), mentions("time limit"));
    }
}
