#include "design/decomposition/decomposition_method.h"

#include "design/decomposition/starting_points.h"
#include "design/toolkit/fixed_flow.h"
#include "design/toolkit/repair.h"
#include "design/verifier.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <utility>

namespace pipewright {
namespace {

constexpr int kMostIterations = 20;
constexpr int kMostSettlingRounds = 12;

using Descent = std::vector<DecompositionStep>;

/// Each split pipe takes the size of its longest segment or, rounding up, of its widest.
Candidate rounded(const Problem& problem, const Design& design, Rounding rounding) {
    Candidate candidate = candidateOf(problem, design);
    for (const auto& [pipe, shares] : std::exchange(candidate.splits, {})) {
        if (rounding == Rounding::Up) {
            candidate.options[pipe] = std::ranges::max(shares, {}, &Share::option).option;
        }
    }
    return candidate;
}

class Decomposition {
public:
    Decomposition(const Problem& problem, Run& run)
        : problem_(problem), run_(run), graph_(openLinks(problem)), splitScenario_(problem.scenario),
          leastFlows_(problem.ends.size()), hasFixedFlow_(problem.ends.size()) {
        splitScenario_.brief.splitPipes = true;
        for (const PipeDecision& pipe : problem.pipes) {
            leastFlows_[pipe.link] = leastFlow(problem, pipe);
        }
        for (const PumpDecision& pump : problem.pumps) {
            hasFixedFlow_[pump.link] = pump.rule.flow.has_value();
        }
    }

    DesignResult design() {
        const StartingPoints amplest(problem_, amplestCandidate(problem_));
        if (!problem_.brief().startFlows.empty()) {
            descend(amplest.givenFlows(), false);
        }
        if (best_.empty()) {
            descendFrom(amplest);
            // Links that are not designed keep their first flows, which the widest pipes tend to exaggerate.
            if (best_.empty() || problem_.pipes.size() + problem_.pumps.size() < problem_.ends.size()) {
                descendFrom(StartingPoints(problem_, leanestEvenCandidate(problem_)));
            }
        }
        // Whole lengths may have spoilt every split design.
        const bool needsWholePipes =
            !problem_.brief().splitPipes || (problem_.brief().segmentStep && run_.bestCost() == kUnlimited);
        if (needsWholePipes && !best_.empty()) {
            roundToWholePipes();
        }
        if (run_.bestCost() == kUnlimited) {
            run_.offer(amplest.analysedDesign());
        }
        DesignResult result = run_.result();
        result.iterations = std::move(best_);
        return result;
    }

private:
    void descendFrom(const StartingPoints& starts) {
        for (const std::vector<double>& heads : starts.headSurfaces()) {
            if (auto flows = solveFixedHeads(problem_, heads, starts.analysedFlows(), false, mustStop_)) {
                descend(std::move(*flows), true);
            }
        }
        if (best_.empty()) {
            descend(starts.analysedFlows(), false);
        }
    }

    /// The paper's algorithm. It ends when the fixed-head model gives the same tree twice, or nothing is gained.
    void descend(FlowDistribution flows, bool isTreeFlow) {
        Descent descent;
        while (std::ssize(descent) < kMostIterations && !run_.mustStop()) {
            const std::optional<FixedFlowSolution> solution = solveSettlingChords(flows);
            if (!solution || (!descent.empty() && solution->cost > (1 - 1e-7) * descent.back().cost)) {
                break;
            }
            descent.push_back(record(flows, *solution));
            if (problem_.brief().splitPipes) {
                run_.offer(solution->design);
            }
            auto next = solveFixedHeads(problem_, solution->heads, flows, isTreeFlow, mustStop_);
            if (!next || (isTreeFlow && next->inTree == flows.inTree)) {
                break;
            }
            flows = std::move(*next);
            isTreeFlow = true;
        }
        if (!descent.empty() && (best_.empty() || descent.back().cost < best_.back().cost)) {
            best_ = std::move(descent);
        }
    }

    std::optional<FixedFlowSolution> solveWith(const FlowPattern& pattern, std::vector<bool> loose = {}) const {
        if (run_.mustStop()) {
            return std::nullopt;
        }
        return solveFixedFlow(problem_, {.patterns = {pattern}, .loose = std::move(loose), .mustStop = mustStop_});
    }

    /// The paper assumes a size small enough to hold each pipe outside the tree to its minimum flow. Where even the
    /// smallest carries more, the tree is sized without those pipes' heads, and their flows become what they then
    /// really carry, until the two agree.
    std::optional<FixedFlowSolution> solveSettlingChords(FlowDistribution& flows) const {
        std::optional<FixedFlowSolution> best = solveWith(flows.pattern);
        const Forest forest = forestOf(problem_, flows);
        std::vector<int> chords = chordsOf(graph_, forest);
        std::erase_if(chords, [&](int link) { return hasFixedFlow_[link]; });
        std::vector<bool> loose(problem_.ends.size());
        for (const int chord : chords) {
            loose[chord] = true;
        }
        FlowPattern assumed = flows.pattern;
        for (int round = 0; round < kMostSettlingRounds && !chords.empty(); ++round) {
            const std::optional<FixedFlowSolution> tree = solveWith(assumed, loose);
            if (!tree || (best && std::abs(tree->cost - best->cost) < 1e-4 * best->cost)) {
                break;
            }
            const std::optional<FlowPattern> real = realFlows(tree->design, assumed, forest, chords);
            if (!real) {
                break;
            }
            if (auto solution = solveWith(*real); solution && (!best || solution->cost < best->cost)) {
                best = std::move(solution);
                flows.pattern = *real;
            }
            for (std::size_t link = 0; link < assumed.flows.size(); ++link) {
                assumed.flows[link] = std::lerp(assumed.flows[link], real->flows[link], 0.6);
            }
        }
        return best;
    }

    /// The chords' flows in a design, each raised to its minimum, with the tree's flows to match.
    std::optional<FlowPattern> realFlows(const Design& design, FlowPattern pattern, const Forest& forest,
                                         const std::vector<int>& chords) const {
        const Verification verification = verify(splitScenario_, design);
        const std::optional<HydraulicState>& state = verification.loadings.front().state;
        if (!state) {
            return std::nullopt;
        }
        for (const int chord : chords) {
            const double direction = std::copysign(1.0, pattern.flows[chord]);
            const double real = state->flows[chord];
            pattern.flows[chord] =
                leastFlows_[chord] > 0 ? direction * std::max(direction * real, leastFlows_[chord]) : real;
        }
        balanceFlows(graph_, forest, problem_.loadCases.front().demands, pattern.flows);
        return pattern;
    }

    DecompositionStep record(const FlowDistribution& flows, const FixedFlowSolution& solution) const {
        DecompositionStep step{.cost = solution.cost, .design = solution.design};
        const Forest forest = forestOf(problem_, flows);
        for (int link = 0; link < graph_.linkCount(); ++link) {
            const std::string& id = problem_.network().links[link].id;
            const auto [from, to] = problem_.ends[link];
            step.flows[id] = flows.pattern.flows[link];
            if (forest.parentLink[from] == link || forest.parentLink[to] == link || hasFixedFlow_[link]) {
                step.spanningTree.push_back(id);
            }
        }
        return step;
    }

    /// Steps keep their programs' costs, but their designs must be ones that the brief allows.
    void roundToWholePipes() {
        TrialNetwork network(problem_);
        for (const Rounding rounding : {Rounding::Up, Rounding::Nearest}) {
            repairAndOffer(problem_, network, rounded(problem_, best_.back().design, rounding), run_);
        }
        for (DecompositionStep& step : best_) {
            step.design.pipes = designOf(problem_, rounded(problem_, step.design, Rounding::Up), {}).pipes;
        }
    }

    const Problem& problem_;
    Run& run_;
    const std::function<bool()> mustStop_ = [this] { return run_.mustStop(); };
    Graph graph_;
    Scenario splitScenario_;
    std::vector<double> leastFlows_;
    std::vector<bool> hasFixedFlow_;
    Descent best_;
};

} // namespace

std::optional<std::string> whyNotDecomposition(const Problem& problem) {
    if (const auto reason = whyFlowsCannotBeFixed(problem)) {
        return fmt::format("The decomposition method needs one set of fixed flows, but {}.", *reason);
    }
    if (const auto upgrade = std::ranges::find(problem.pipes, PipeAction::Upgrade, &PipeDecision::action);
        upgrade != problem.pipes.end()) {
        return fmt::format("The decomposition method only sizes new pipes, but pipe {} is to be upgraded.",
                           problem.network().links[upgrade->link].id);
    }
    return std::nullopt;
}

DesignResult designByDecomposition(const Problem& problem, Run& run) {
    return Decomposition(problem, run).design();
}

} // namespace pipewright
