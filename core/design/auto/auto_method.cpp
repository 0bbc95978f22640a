#include "design/auto/auto_method.h"

#include "design/auto/enumeration.h"
#include "design/auto/infeasibility.h"
#include "design/auto/search.h"
#include "design/decomposition/decomposition_method.h"
#include "design/fitting.h"
#include "design/tree/tree_method.h"

#include <cmath>

namespace pipewright {
namespace {

constexpr double kEasingShare = 0.03;   // Of the budget, for finding what less pressure would save.
constexpr double kHopelessShare = 0.15; // Of the budget, for finding the nearest miss.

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
    if (!problem.brief().splitPipes || problem.pipes.size() > kMostPipesToDecompose || whyNotDecomposition(problem)) {
        return std::nullopt;
    }
    try {
        DesignResult found = designByDecomposition(problem, run);
        return found.usable() ? std::optional(std::move(found.design)) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt; // The brief's start flows no longer fit, which concerns that method alone.
    }
}

DesignResult solve(const Problem& problem, Run& run, double share) {
    if (run.options().start) {
        run.offer(*run.options().start);
    }
    if (!whyNotTree(problem)) {
        DesignResult result = designTree(problem, run);
        if (result.lowerBound || result.status == DesignStatus::Infeasible) {
            return result;
        }
    }
    const search::SearchSpace space(problem);
    search::Evaluator evaluator(space);
    const bool solved = evaluator.solve().solved();
    const bool largestWorks = run.offer(evaluator.design());
    const auto proof = solved && !largestWorks ? search::proveInfeasible(evaluator) : std::nullopt;
    bool exhausted = false;
    if (search::isSmallEnoughToEnumerate(space)) {
        exhausted = search::enumerate(evaluator, run);
    } else {
        search::runSearch(evaluator, run, proof ? share * kHopelessShare : share, startingDesign(problem, run));
    }
    DesignResult result = run.result();
    if (proof && !result.usable()) {
        result.diagnosis.push_back(*proof);
        return proven(std::move(result));
    }
    return exhausted ? proven(std::move(result)) : result;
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
