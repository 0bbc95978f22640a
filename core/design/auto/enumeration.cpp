#include "design/auto/enumeration.h"

#include "design/auto/scan.h"
#include "design/auto/work.h"

namespace pipewright::search {
namespace {

constexpr double kMostLinksSolved = 1e6;

void setGroupOption(Evaluator& evaluator, int pipe, int option) {
    evaluator.setOption(pipe, option);
    for (const Tie& tie : evaluator.space().pipes[pipe].ties) {
        if (tie.kind == Tie::Kind::Same) {
            evaluator.setOption(tie.pipe, nearestTiedOption(evaluator.space(), pipe, option, tie, 0));
        }
    }
}

/// Steps to the next design as an odometer does. False after the last.
bool stepToNext(Evaluator& evaluator, std::span<const int> choices) {
    const SearchSpace& space = evaluator.space();
    for (const int p : choices) {
        const int option = evaluator.candidate().options[p];
        const int next = option > 0 ? option - 1 : static_cast<int>(space.pipes[p].options.size()) - 1;
        setGroupOption(evaluator, p, next);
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
    const SearchSpace& space = evaluator.space();
    const std::vector<int> choices = untiedChoices(space);
    evaluator.setCandidate(amplestCandidate(space.problem));
    for (const int p : choices) {
        setGroupOption(evaluator, p, evaluator.candidate().options[p]);
    }
    Budget unlimited(run, kUnlimited);
    Scanner scanner(evaluator, unlimited);
    Scored best{evaluator.candidate(), {}};
    double cheapestUnsolved = kUnlimited;
    bool finished = false;
    while (!finished && !run.mustStop()) {
        if ((!best.score.feasible() || evaluator.pipeCost() < best.score.cost) &&
            (!space.problem.brief().taper || keepsTies(space, evaluator.candidate()))) {
            Score score = evaluator.solve();
            score = score.betterThan(best.score) ? scanner.confirm(score) : score;
            if (score.betterThan(best.score)) {
                best = {evaluator.candidate(), score};
            } else if (evaluator.status() == AnalysisStatus::NotConverged) {
                cheapestUnsolved = std::min(cheapestUnsolved, score.cost);
            }
        }
        finished = !stepToNext(evaluator, choices);
    }
    evaluator.solve(best.candidate);
    const bool verified = run.offer(evaluator.design());
    return finished && verified == best.score.feasible() && cheapestUnsolved >= run.bestCost();
}

} // namespace pipewright::search
