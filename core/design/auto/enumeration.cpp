#include "design/auto/enumeration.h"

namespace pipewright::search {
namespace {

/// Steps to the next design as an odometer does. False after the last.
bool advance(Evaluator& evaluator) {
    const SearchSpace& space = evaluator.space();
    for (const int p : space.choices) {
        const int option = evaluator.candidate().options[p];
        evaluator.setOption(p, option > 0 ? option - 1 : static_cast<int>(space.pipes[p].options.size()) - 1);
        if (option > 0) {
            return true;
        }
    }
    return false;
}

} // namespace

bool isSmallEnoughToEnumerate(const SearchSpace& space) {
    double work = (space.graph.linkCount() + 10.0) * space.caseCount();
    for (const int p : space.choices) {
        work *= static_cast<double>(space.pipes[p].options.size());
    }
    return (work <= 1e6 || space.choices.empty()) && !space.hasFreeLift() && !space.problem.brief().splitPipes;
}

bool enumerate(Evaluator& evaluator, Run& run) {
    evaluator.setCandidate(evaluator.space().largest());
    Scored best{evaluator.candidate(), {}};
    double cheapestUnsolved = kUnlimited;
    bool finished = false;
    while (!finished && !run.mustStop()) {
        if (!best.score.feasible() || evaluator.pipeCost() < best.score.cost) {
            const Score score = evaluator.solve();
            if (score.betterThan(best.score)) {
                best = {evaluator.candidate(), score};
            } else if (evaluator.status() == AnalysisStatus::NotConverged) {
                cheapestUnsolved = std::min(cheapestUnsolved, score.cost);
            }
        }
        finished = !advance(evaluator);
    }
    evaluator.solve(best.candidate);
    const bool verified = run.offer(evaluator.design());
    return finished && verified == best.score.feasible() && cheapestUnsolved >= run.bestCost();
}

} // namespace pipewright::search
