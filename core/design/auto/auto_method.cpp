#include "design/auto/auto_method.h"

#include "design/auto/enumeration.h"
#include "design/auto/infeasibility.h"
#include "design/auto/scan.h"
#include "design/auto/search.h"
#include "design/auto/ties.h"
#include "design/decomposition/decomposition_method.h"
#include "design/fitting.h"
#include "design/toolkit/relaxation.h"
#include "design/tree/tree_method.h"

#include <cmath>

namespace pipewright {
namespace {

constexpr double kEasingShare = 0.03;   // Of the budget, for finding what less pressure would save.
constexpr double kHopelessShare = 0.15; // Of the budget, for finding how near a design can come.
// If even the largest pipes lack pressure, the rest of a time limit is kept for making the nearest miss cheap.
constexpr double kDoubtfulShare = 0.7;

constexpr std::size_t kMostPipesToDecompose = 200;

// Under a time limit, easing gets this many seconds and this many times what the design took, at most.
constexpr double kEasingSeconds = 1;
constexpr double kEasingTimes = 5;

DesignResult proven(DesignResult result) {
    result.status = result.usable() ? DesignStatus::Optimal : DesignStatus::Infeasible;
    if (result.usable()) {
        result.lowerBound = result.cost.total;
    }
    return result;
}

/// The design that was given or, for split pipes on a small network, that of the decomposition method.
std::optional<Design> startingDesign(const Problem& problem, Run& run) {
    if (const auto& given = run.options().start) {
        return fitDesign(problem.scenario, *given);
    }
    if (!problem.brief().splitPipes || problem.pipes.size() > kMostPipesToDecompose || problem.tiesPipes() ||
        whyNotDecomposition(problem)) {
        return std::nullopt;
    }
    try {
        DesignResult found = designByDecomposition(problem, run);
        return found.usable() ? std::optional(std::move(found.design)) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt; // The brief's start flows no longer fit, which concerns that method alone.
    }
}

bool lacksPressure(const search::Evaluator& evaluator) {
    for (int c = 0; c < evaluator.caseCount(); ++c) {
        const search::ActiveLimits& limits = evaluator.limits(c);
        if (!limits.isVoid && !std::ranges::equal(evaluator.states()[c].heads, limits.minHead, std::greater_equal())) {
            return true;
        }
    }
    return false;
}

DesignResult searchFor(const Problem& problem, Run& run, double share, std::optional<Design> start) {
    const search::SearchSpace space(problem);
    search::Evaluator evaluator(space);
    const bool solved = evaluator.solve(search::withTiesKept(space, evaluator.candidate())).solved();
    const bool largestWorks = run.offer(evaluator.design());
    std::optional<std::string> proof;
    bool isDoubtful = false;
    if (solved && !largestWorks && run.bestCost() == kUnlimited) {
        proof = search::proveInfeasible(evaluator);
        search::Evaluator largest = evaluator;
        search::Budget unlimited(run, kUnlimited);
        search::Scanner(largest, unlimited).confirm(largest.solve());
        isDoubtful = largest.solve().solved() && lacksPressure(largest);
    }
    bool exhausted = false;
    if (search::isSmallEnoughToEnumerate(space)) {
        exhausted = search::enumerate(evaluator, run);
    } else {
        start = start ? start : startingDesign(problem, run);
        run.giveUpAt(isDoubtful && run.bestCost() == kUnlimited ? kDoubtfulShare : kUnlimited);
        search::runSearch(evaluator, run, proof ? share * kHopelessShare : share, start);
        run.giveUpAt(kUnlimited);
    }
    DesignResult result = run.result();
    if (proof && !result.usable()) {
        result.diagnosis.push_back(*proof);
        return proven(std::move(result));
    }
    return exhausted ? proven(std::move(result)) : result;
}

Problem withoutTies(Problem problem) {
    problem.groups.clear();
    problem.scenario.brief.taper = false;
    problem.scenario.brief.pipeDefault.group.clear();
    for (auto& own : problem.scenario.brief.pipes) {
        own.second.group.clear();
    }
    return problem;
}

DesignResult solve(const Problem& problem, Run& run, double share) {
    if (run.options().start) {
        run.offer(*run.options().start);
    }
    const std::optional<MovingProblem> moving = withoutStillLoadings(problem);
    const Problem& steady = moving ? moving->problem : problem;
    const bool isExact = !moving || moving->isExact;
    std::optional<Problem> narrowed; // With every loading, but without the sizes that are ruled out already.
    if (!isExact) {
        narrowed.emplace(problem).pipes = steady.pipes;
    }
    const Problem& searched = narrowed ? *narrowed : steady;
    if (whyNotTree(steady)) {
        return searchFor(searched, run, share, std::nullopt);
    }
    // The best tree without some of the conditions is a bound for all of them, and mostly meets them too.
    const bool isWhole = isExact && !problem.tiesPipes();
    DesignResult tree =
        isWhole ? designTree(steady, run) : designRelaxed(problem, withoutTies(steady), run, designTree);
    if (tree.status == DesignStatus::Optimal || tree.status == DesignStatus::Infeasible ||
        (isWhole && tree.lowerBound)) {
        return tree;
    }
    DesignResult result = searchFor(searched, run, share, isWhole ? std::nullopt : std::optional(tree.design));
    return result.status == DesignStatus::Optimal ? result : withBound(std::move(result), tree.lowerBound);
}

/// The brief with a metre off each minimum pressure, or nothing if it has none.
std::optional<Scenario> eased(Scenario scenario) {
    bool any = false;
    const auto ease = [&](auto& owner) {
        const auto lower = [&](Limit& limit) {
            if (limit && std::isfinite(*limit)) {
                *limit -= 1;
                any = true;
            }
        };
        lower(owner.limits.minPressure);
        for (auto& node : owner.nodes) {
            lower(node.second.minPressure);
        }
    };
    ease(scenario.brief);
    for (Loading& loading : scenario.brief.loadings) {
        ease(loading);
    }
    return any ? std::optional(std::move(scenario)) : std::nullopt;
}

/// Designs again from the result, so the saving is one that a verified design achieves.
std::optional<double> savingPerMetre(const Problem& problem, const Run& run, const DesignResult& result) {
    auto scenario = run.mustStop() ? std::nullopt : eased(problem.scenario);
    if (!scenario) {
        return std::nullopt;
    }
    const Problem easier = makeProblem(std::move(*scenario));
    DesignOptions options = run.options();
    options.start = result.design;
    options.onProgress = nullptr;
    if (options.timeLimit) {
        options.timeLimit = std::min(*options.timeLimit - run.seconds(), kEasingSeconds + kEasingTimes * run.seconds());
    }
    Run trial(easier, options);
    const DesignResult found = solve(easier, trial, options.timeLimit ? 1 : kEasingShare);
    if (!found.usable() || found.stopReason == StopReason::Cancelled) {
        return std::nullopt;
    }
    return std::max(result.cost.total - found.cost.total, 0.0);
}

} // namespace

DesignResult designAutomatically(const Problem& problem, Run& run) {
    DesignResult result = solve(problem, run, 1 - kEasingShare);
    if (result.usable()) {
        result.savingPerMetreOfPressure = savingPerMetre(problem, run, result);
    }
    if (run.options().timeLimit && result.stopReason == StopReason::Finished && !result.lowerBound && result.usable()) {
        result.stopReason = StopReason::TimeLimit;
    }
    return result;
}

} // namespace pipewright
