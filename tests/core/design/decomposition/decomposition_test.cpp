#include "design/decomposition/concave_flow.h"
#include "design/decomposition/decomposition_method.h"
#include "design/decomposition/fixed_head_model.h"
#include "design/pricing.h"
#include "design/verifier.h"
#include "support/catch.h"
#include "support/method_trials.h"
#include "support/random_trees.h"
#include "support/test_networks.h"

#include <set>
#include <utility>

using namespace pipewright;

namespace {

/// The flows are in m³/h, for pipes 1, 2 and so on.
void checkLastStep(const DesignResult& result, const std::vector<double>& flows, const std::set<std::string>& outside) {
    const DecompositionStep& last = result.iterations.back();
    for (std::size_t i = 0; i < flows.size(); ++i) {
        const std::string id = std::to_string(i + 1);
        CAPTURE(id);
        CHECK_NEAR(3600 * last.flows.at(id), flows[i], 0.01);
        CHECK((std::ranges::count(last.spanningTree, id) == 0) == outside.contains(id));
    }
    CHECK_NEAR(last.cost, result.cost.total, 1e-6);
}

} // namespace

TEST_CASE("Decomposition reproduces the paper's gravity example") {
    const DesignResult result = test::tryMethod(designByDecomposition, test::paperCase("gravity"));
    REQUIRE(result.status == DesignStatus::Feasible);
    REQUIRE(result.iterations.size() == 2);
    CHECK_NEAR(result.iterations.front().cost, 474151, 50);
    CHECK_NEAR(result.cost.total, 416765, 50);
    checkLastStep(result, {1120, 350, 670, 10, 540, 210, 250, 10}, {"4", "8"});
}

TEST_CASE("Decomposition reproduces the paper's pumped example") {
    const Scenario scenario = test::paperCase("pumped");
    const DesignResult result = test::tryMethod(designByDecomposition, scenario);
    REQUIRE(result.status == DesignStatus::Feasible);
    REQUIRE(result.iterations.size() == 2);
    CHECK_NEAR(result.iterations.front().cost, 316782, 50);
    CHECK_NEAR(result.cost.total, 309927, 50);
    checkLastStep(result, {420, 110, 210, 10, 80, 250, 10, 250, 700}, {"4", "7"});
    const DutyPoint duty = result.design.pumps.at("P1");
    CHECK_NEAR(duty.head, 69.3, 0.15);
    CHECK_NEAR(impellerDiameter(*scenario.brief.pumps.at("P1").impeller, duty), 0.296, 0.001);
    CHECK_NEAR(result.design.sources.at("8").head - 165, 38.3, 0.1);
}

TEST_CASE("From an assumed head surface the paper's examples cost little more, if any") {
    for (const auto& example : std::map<std::string, double>{{"gravity", 417500}, {"pumped", 309980}}) {
        Scenario scenario = test::paperCase(example.first);
        scenario.brief.startFlows.clear();
        const DesignResult result = test::tryMethod(designByDecomposition, scenario);
        CHECK(result.usable());
        CHECK(result.cost.total < 1.1 * example.second);
    }
}

TEST_CASE("Decomposition designs Hanoi and Balerma, and rounds where pipes may not be split", "[public-data]") {
    const auto check = [](const std::string& name, bool split, double record) {
        Scenario scenario = test::openPublicBenchmark(name);
        CAPTURE(name, split);
        scenario.brief.splitPipes = split;
        const DesignResult result = test::tryMethod(designByDecomposition, scenario);
        CHECK(result.usable());
        CHECK(result.cost.total < 1.1 * record);
    };
    check("hanoi", true, 6081128);
    check("hanoi", false, 6081128);
    check("balerma", true, 1921143);
}

TEST_CASE("Each step on a random network is a design that works, and is cheaper than the last") {
    for (std::uint32_t seed = 1; seed <= 20; ++seed) {
        CAPTURE(seed);
        Scenario scenario{test::randomPipeNetwork(12, seed), test::tenSizeBrief()};
        scenario.brief.splitPipes = true;
        if (seed % 2 == 0) {
            scenario.brief.pipes["P3"] = {PipeAction::Keep};
            scenario.brief.pipes["P14"] = {PipeAction::Optional, "main"};
        }
        const DesignResult result = test::tryMethod(designByDecomposition, scenario);
        REQUIRE_FALSE(result.iterations.empty());
        double before = kUnlimited;
        for (const DecompositionStep& step : result.iterations) {
            const Verification verification = verify(scenario, step.design);
            for (const LimitCheck& check : verification.loadings.front().violations) {
                UNSCOPED_INFO(describe(check, FlowUnit::Lps) << excessOf(check));
            }
            CHECK(verification.feasible());
            CHECK(step.cost < std::exchange(before, step.cost));
        }
    }
}

TEST_CASE("The fixed-flow program holds a valve's setting, pressure classes and a second loading") {
    test::NetworkSketch network;
    network.reservoir("R", 100);
    network.junction("A");
    network.junction("B");
    network.junction("C", 0, 0.05);
    network.pipe("1", "R", "A");
    network.valve("V", "A", "B", ValveType::Prv, 40);
    network.pipe("2", "B", "C");
    Scenario scenario{network, test::tenSizeBrief()};
    scenario.brief.splitPipes = true;
    scenario.brief.loadings = {{.name = "Day"}, {.name = "Fire", .demandMultiplier = 2}};
    scenario.brief.catalogs["main"][5].maxPressure = 45;
    const std::vector statuses{LinkStatus::Open, LinkStatus::Active, LinkStatus::Open};
    const auto solution = solveFixedFlow(
        makeProblem(scenario), {.patterns = {{std::vector(3, 0.05), statuses}, {std::vector(3, 0.1), statuses}}});
    REQUIRE(solution);
    const Verification verification = verify(scenario, solution->design);
    CHECK(verification.feasible());
    CHECK_NEAR(*verification.loadings[1].state->heads[3], 20, 1e-3);
    CHECK(std::ranges::count(solution->design.pipes.at("1").segments, "160", &Segment::size) == 0);
    CHECK(solution->design.pipes.at("2").segments.size() == 2);
}

TEST_CASE("A negative cycle moves flow off the shortest-path tree") {
    // Node 2 is nearest by its own arc, but joining the large flow to node 1 costs less at the margin.
    ConcaveFlowProblem problem{.arcs = {{.ends = {0, 1}, .scale = 1, .exponent = 0.5},
                                        {.ends = {0, 2}, .scale = 1, .exponent = 0.5},
                                        {.ends = {1, 2}, .scale = 0.1, .exponent = 0.5}},
                               .demands = {0, 100, 1},
                               .sources = {0}};
    CHECK(minimizeConcaveFlow(problem)->flows == std::vector<double>{101, 0, 1});
    problem.arcs[0].most = 99;
    CHECK_FALSE(minimizeConcaveFlow(problem));
}

TEST_CASE("The cost law is fitted to the catalog") {
    const CostLaw law = fitCostLaw(makeProblem(test::randomTree(1, 1, 1)).pipes.front());
    CHECK_NEAR(law.exponent, 1.5, 1e-9);
    CHECK_NEAR(law.coefficient, 0.02 * std::pow(1000, 1.5), 1e-6);
}

TEST_CASE("Decomposition says what is wrong with its input") {
    Scenario scenario = test::paperCase("gravity");
    scenario.brief.startFlows["5"] += 0.05;
    CHECK_THROWS_WITH(test::tryMethod(designByDecomposition, scenario), mentions("start flows do not balance"));
    scenario.brief.pipes["3"] = {PipeAction::Upgrade, "main"};
    CHECK_THAT(whyNotDecomposition(makeProblem(scenario)).value(), mentions("pipe 3"));
    scenario.brief.loadings = {{.name = "Day"}, {.name = "Night"}};
    CHECK_THAT(whyNotDecomposition(makeProblem(scenario)).value(), mentions("2 loadings"));
}
