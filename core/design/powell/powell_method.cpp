#include "design/powell/powell_method.h"

#include "design/powell/continuous_design.h"
#include "design/powell/minimizer.h"
#include "design/toolkit/repair.h"

#include <algorithm>
#include <array>
#include <fmt/format.h>
#include <random>

namespace pipewright {
namespace {

/// Each cycle takes several analyses for each variable, and convergence about as many cycles as there are variables.
constexpr std::size_t kMostVariables = 1000;

/// The weights of the squared violations, in units of the cost. A heavy one from the outset would leave the search
/// in a gorge too narrow to follow, so each stage starts from the optimum of the lighter one before it.
constexpr std::array kPenaltyWeights{1.0, 30.0, 1e3, 1e5};

/// A continuous optimum counts as meeting the limits with misses of about a thousandth.
constexpr double kToleratedSquares = 1e-5;

struct PowellBudget {
    long long evaluations = 0; // For one start.
    int starts = 0;
};

PowellBudget budgetFor(const Problem& problem, Effort effort, std::size_t variables) {
    const double linksSolved = effort == Effort::Quick ? 5e6 : effort == Effort::Normal ? 3e7 : 2e8;
    const double affordable = linksSolved / static_cast<double>(problem.ends.size() * problem.loadCases.size());
    const auto size = static_cast<double>(variables + 1);
    const double evaluations = std::clamp(affordable, 40 * size, 2000 * size);
    const int mostStarts = effort == Effort::Quick ? 2 : effort == Effort::Normal ? 8 : 40;
    return {static_cast<long long>(evaluations), std::clamp(static_cast<int>(affordable / evaluations), 1, mostStarts)};
}

/// The paper's preliminary design: generous at first, and drawn by lot for later starts.
std::vector<double> startingAngles(std::size_t size, int start, std::mt19937_64& random) {
    std::vector<double> angles(size, 1.0);
    for (double& angle : angles) {
        angle = start == 0 ? angle : 0.5 + 0.9 * static_cast<double>(random() >> 11) * 0x1p-53;
    }
    return angles;
}

std::vector<double> minimizePenalizedCost(ContinuousDesign& design, std::vector<double> angles, long long evaluations,
                                          const std::function<bool()>& mustStop) {
    design.forgetNetwork();
    for (std::size_t stage = 0; stage < kPenaltyWeights.size(); ++stage) {
        const double costScale = std::max(design.evaluate(angles).cost, 1.0);
        const auto penalizedCost = [&](std::span<const double> trial) {
            const ContinuousDesign::Value value = design.evaluate(trial);
            return value.cost / costScale + kPenaltyWeights[stage] * value.squaredViolation;
        };
        Minimum minimum =
            minimizeByPowell(penalizedCost, std::move(angles),
                             {.firstStep = stage == 0 ? 0.1 : 0.02,
                              .tolerance = 1e-6,
                              .maxEvaluations = evaluations / static_cast<long long>(kPenaltyWeights.size() - stage),
                              .mustStop = mustStop});
        angles = std::move(minimum.point);
        evaluations -= minimum.evaluations;
    }
    return angles;
}

} // namespace

std::optional<std::string> whyNotPowell(const Problem& problem) {
    const std::size_t variables = problem.pipes.size() + problem.pumps.size() + problem.sources.size();
    if (variables > kMostVariables) {
        return fmt::format("Powell's method takes up to {} decisions, and this brief has {}.", kMostVariables,
                           variables);
    }
    if (const auto many = std::ranges::find_if(problem.loadCases, &LoadCase::hasIncidents);
        many != problem.loadCases.end()) {
        return fmt::format(R"(Powell's method solves each case at every step, and loading "{}" has one for each {}.)",
                           many->loading.name, many->loading.fireAtEach ? "fire" : "burst");
    }
    return std::nullopt;
}

DesignResult designByPowell(const Problem& problem, Run& run) {
    const DesignOptions& options = run.options();
    TrialNetwork network(problem);
    ContinuousDesign design(problem, network);
    const PowellBudget budget = budgetFor(problem, options.effort, design.size());
    std::mt19937_64 random(options.seed);

    // So that Stop has a design to keep before the first optimum is reached.
    run.offer(designOf(problem, amplestCandidate(problem), network.solve().duties));
    // The last part of a time limit is kept for rounding.
    const auto searchMustStop = [&] {
        return run.mustStop() || run.seconds() > 0.7 * options.timeLimit.value_or(kUnlimited);
    };

    std::optional<ContinuousOptimum> continuous;
    for (int start = 0; (start < budget.starts || options.timeLimit) && !searchMustStop(); ++start) {
        const std::vector<double> angles = minimizePenalizedCost(design, startingAngles(design.size(), start, random),
                                                                 budget.evaluations, searchMustStop);
        const ContinuousDesign::Value optimum = design.evaluate(angles);
        const double costBefore = run.bestCost();
        for (const Rounding rounding : {Rounding::Nearest, Rounding::Up}) {
            repairAndOffer(problem, network, design.rounded(angles, rounding), run);
        }
        if (optimum.squaredViolation < kToleratedSquares && (!continuous || run.bestCost() < costBefore)) {
            continuous = ContinuousOptimum{optimum.cost, design.diameters(angles)};
        }
    }
    DesignResult result = run.result();
    result.continuous = std::move(continuous);
    return result;
}

} // namespace pipewright
