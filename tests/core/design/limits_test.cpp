#include "design/toolkit/fixed_flow.h"
#include "design/toolkit/trial_network.h"
#include "design/verifier.h"
#include "support/catch.h"
#include "support/random_trees.h"

#include <random>
#include <set>

namespace pipewright {

TEST_CASE("A pipe's range is what its tightest limits leave") {
    const PipeShape pipe{.length = 500, .diameter = 0.2};
    const double area = std::numbers::pi * 0.1 * 0.1;
    const PipeRange range =
        pipeRange({.minVelocity = 0.5, .maxVelocity = 2, .minFlow = 0.01, .maxGradient = 0.004}, pipe);
    CHECK_NEAR(range.leastFlow, 0.5 * area, 1e-12);
    CHECK_NEAR(range.mostFlow, 2 * area, 1e-12);
    CHECK_NEAR(range.mostLoss, 2, 1e-12);
    CHECK(pipeRange({.minVelocity = 0.5, .minFlow = 0.02}, pipe).leastFlow == 0.02);
    CHECK(pipeRange({}, pipe).leastFlow == 0);
    CHECK(pipeRange({}, pipe).mostFlow == kUnlimited);
}

TEST_CASE("The verifier and the methods judge each kind of limit alike") {
    std::set<LimitKind> broken;
    int passed = 0;
    for (std::uint32_t seed = 1; seed <= 210; ++seed) {
        CAPTURE(seed);
        std::mt19937 dice(seed);
        Scenario scenario = test::randomTree(3, 2, seed);
        const std::array<Limits, 7> limits{{{.minPressure = 30},
                                            {.maxPressure = 60},
                                            {.minVelocity = 0.8},
                                            {.maxVelocity = 2},
                                            {.minFlow = 0.08},
                                            {.maxGradient = 0.01},
                                            {}}};
        scenario.brief.limits = limits[seed % limits.size()];
        if (scenario.brief.limits == Limits{}) {
            scenario.brief.catalogs["main"][7].maxPressure = 55;
        }
        const Problem problem = makeProblem(scenario);
        Candidate candidate = amplestCandidate(problem);
        for (int& option : candidate.options) {
            option = 5 + static_cast<int>(dice() % 5);
        }
        const Verification verification = verify(scenario, designOf(problem, candidate, {}));
        const LoadingResult& loading = verification.loadings.front();
        passed += verification.feasible() ? 1 : 0;
        for (const LimitCheck& check : loading.violations) {
            broken.insert(check.kind);
        }

        TrialNetwork network(problem);
        network.set(candidate);
        CHECK(network.solve().feasible() == verification.feasible());
        for (std::size_t p = 0; p < problem.pipes.size(); ++p) {
            const int link = problem.pipes[p].link;
            const bool fails = std::ranges::any_of(loading.violations, [&](const LimitCheck& check) {
                return !isOnPressure(check.kind) && check.element.id == scenario.network.links[link].id;
            });
            const PipeOption& option = problem.pipes[p].options[candidate.options[p]];
            const auto loss = lossWithinLimits(problem, problem.loadCases[0], link, option, loading.state->flows[link]);
            CHECK(loss.has_value() != fails);
        }
    }
    CHECK(broken.size() == 7);
    CHECK(passed > 20);
}

TEST_CASE("A candidate comes back from its design") {
    Scenario scenario = test::randomTree(4, 2, 1);
    scenario.brief.splitPipes = true;
    scenario.brief.pipes[scenario.network.links[1].id] = {PipeAction::Optional, "main"};
    scenario.brief.sources[scenario.network.nodes[0].id] = {50, 90};
    const Problem problem = makeProblem(scenario);
    Candidate candidate{.options = {3, 0, 5, 9}, .heads = {72}};
    candidate.setShares(2, {{6, 0.25}, {4, 0.75}});
    CHECK(candidate.options[2] == 4);

    Design design = designOf(problem, candidate, {});
    CHECK(design.pipes.at(scenario.network.links[1].id).choice == PipeChoice::Omit);
    CHECK(design.pipes.at(scenario.network.links[2].id).segments[0].size == "225");
    const Candidate back = candidateOf(problem, design);
    CHECK(back.options == candidate.options);
    CHECK(back.heads == candidate.heads);
    CHECK_NEAR(back.splits.at(2)[1].fraction, 0.75, 1e-12);

    design.pipes.at(scenario.network.links[0].id).segments[0].size = "not on offer";
    design.sources.begin()->second.head = 200;
    CHECK(candidateOf(problem, design).options[0] == 9);
    CHECK(candidateOf(problem, design).heads[0] == 90);
}

} // namespace pipewright
