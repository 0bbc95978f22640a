#include "design/auto/enumeration.h"

#include "design/auto/work.h"

namespace pipewright::search {
namespace {

constexpr double kMostLinksSolved = 1e6;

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
    return (work::enumeration(space) <= kMostLinksSolved || space.choices.empty()) && !space.hasFreeHead() &&
           !space.problem.brief().splitPipes;
}

bool enumerate(Evaluator& evaluator, Run& run) {
    evaluator.setCandidate(amplestCandidate(evaluator.space().problem));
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
