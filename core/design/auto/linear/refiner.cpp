#include "design/auto/linear/refiner.h"

#include "design/auto/linear/linear_step.h"
#include "design/auto/scan.h"

namespace pipewright::search {
namespace {

constexpr double kFirstRadius = 0.3;
constexpr double kLastRadius = 1e-3;
constexpr int kMostSteps = 60;
constexpr int kCorrections = 3;
constexpr double kWidestRadius = 0.5;
constexpr double kWidening = 1.5; // Of the radius, after a step that gained.
constexpr double kNarrowingOnFailure = 3;
constexpr double kNarrowingToCorrect = 6;
constexpr double kSettledGain = 1e-7; // A share of the cost.

/// A step along the tangents leaves the limits by its square. Ever shorter steps from there bring it back.
Scored stepAndCorrect(Evaluator& evaluator, StepOptions options, Budget& budget) {
    Scored reached;
    for (int pass = 0; pass <= kCorrections && !reached.score.feasible(); ++pass) {
        const std::optional<Candidate> next = linearStep(evaluator, options, budget);
        if (!next) {
            break;
        }
        reached = {*next, evaluator.solve(*next)};
        if (!reached.score.solved()) {
            break;
        }
        options.radius /= kNarrowingToCorrect;
    }
    return reached;
}

Scored refineUnderWatched(Evaluator& evaluator, bool splitPipes, Budget& budget) {
    Scored best{evaluator.candidate(), evaluator.solve()};
    // Segments first adapt to the flows as they are, which is safe and gains the most.
    double radius = splitPipes ? kLastRadius : kFirstRadius;
    for (int step = 0; step < kMostSteps && radius >= kLastRadius && best.score.solved(); ++step) {
        Scored next = stepAndCorrect(evaluator, {splitPipes, radius}, budget);
        const bool better = next.score.betterThan(best.score);
        const bool settled =
            next.score.feasible() && std::abs(next.score.cost - best.score.cost) < kSettledGain * best.score.cost;
        if (better) {
            best = std::move(next);
        } else {
            evaluator.solve(best.candidate);
        }
        if ((settled && radius > kLastRadius) || budget.isOverdrawn()) {
            break;
        }
        const double adapted = better ? std::min(kWidening * radius, kWidestRadius) : radius / kNarrowingOnFailure;
        radius = splitPipes && step == 0 ? kFirstRadius : adapted;
    }
    return best;
}

} // namespace

Scored refine(Evaluator& evaluator, bool splitPipes, Budget& budget) {
    constexpr int kMostRounds = 6;
    if (evaluator.space().incidents.empty()) {
        return refineUnderWatched(evaluator, splitPipes, budget);
    }
    Scanner scanner(evaluator, budget);
    Scored best{evaluator.candidate(), scanner.confirm(evaluator.solve())};
    for (int round = 0; round < kMostRounds && !budget.mustStop(); ++round) {
        Scored refined = refineUnderWatched(evaluator, splitPipes, budget);
        const int watched = evaluator.caseCount();
        refined.score = scanner.confirm(evaluator.solve(refined.candidate));
        if (refined.score.betterThan(best.score)) {
            best = std::move(refined);
        }
        if (evaluator.caseCount() == watched) {
            break;
        }
    }
    return best;
}

} // namespace pipewright::search
