#include "design/auto/starts/gradient_start.h"

#include "design/auto/work.h"

namespace pipewright::search {
namespace {

constexpr double kFirstGradient = 0.008;
constexpr int kGradientsTried = 5;
constexpr int kResizingRounds = 8;
constexpr int kEnlargingRounds = 25;
// Of the gradient, until one has worked and one has failed. Then it is bisected.
constexpr double kFlattening = 3;
constexpr double kSteepening = 2;

Score solveCounted(Evaluator& evaluator, Budget& budget) {
    budget.count(work::solveAfterResizingAll(evaluator));
    return evaluator.solve();
}

/// The first option from `option` on that carries the pipe's present flows within its limits and the gradient.
int firstAmpleOption(const Evaluator& evaluator, const Pipe& pipe, int option, double gradient) {
    const SearchSpace& space = evaluator.space();
    const double mostLoss = gradient * pipe.options.front().offer->shape.length;
    for (int c = 0; c < evaluator.caseCount(); ++c) {
        const double flow = std::abs(flowOf(pipe, evaluator.states()[c]));
        const double power = std::pow(flow, space.exponent);
        const auto isAmple = [&](const Option& each) {
            return each.resistance * power <= mostLoss &&
                   each.laidFlow(flow) <= each.windows[evaluator.loadCase(c).id.loading].most;
        };
        while (option + 1 < std::ssize(pipe.options) && !isAmple(pipe.options[option])) {
            ++option;
        }
    }
    return option;
}

/// Until none runs too fast, or that stops helping.
Score enlargeFastPipes(Evaluator& evaluator, Budget& budget) {
    const SearchSpace& space = evaluator.space();
    Score score = solveCounted(evaluator, budget);
    for (int round = 0; round < kEnlargingRounds && score.solved() && !budget.mustStop(); ++round) {
        bool changed = false;
        for (const int p : space.choices) {
            const int now = evaluator.candidate().options[p];
            if (space.pipes[p].options[now].offer->isLaid()) {
                evaluator.setOption(p, firstAmpleOption(evaluator, space.pipes[p], now, kUnlimited));
                changed |= evaluator.candidate().options[p] != now;
            }
        }
        if (!changed) {
            break;
        }
        score = solveCounted(evaluator, budget);
    }
    return score;
}

/// Flow gathers in the pipes that were left larger, so repeating this grows trunk mains.
Score sizeForGradient(Evaluator& evaluator, double gradient, Budget& budget) {
    const SearchSpace& space = evaluator.space();
    for (int round = 0; round < kResizingRounds && !budget.mustStop() && solveCounted(evaluator, budget).solved();
         ++round) {
        for (const int p : space.choices) {
            evaluator.setOption(p, firstAmpleOption(evaluator, space.pipes[p], 0, gradient));
        }
    }
    return enlargeFastPipes(evaluator, budget);
}

} // namespace

void startFromGradient(Evaluator& evaluator, Budget& budget, const std::function<void(const Score&)>& onBetter) {
    Scored best{evaluator.candidate(), {}};
    double works = 0;
    double fails = kUnlimited;
    double gradient = kFirstGradient;
    for (int trial = 0; trial < kGradientsTried && !budget.mustStop(); ++trial) {
        const Score score = sizeForGradient(evaluator, gradient, budget);
        if (score.betterThan(best.score)) {
            best = {evaluator.candidate(), score};
            onBetter(score);
        }
        (score.feasible() ? works : fails) = gradient;
        gradient = works == 0            ? fails / kFlattening
                   : fails == kUnlimited ? kSteepening * works
                                         : std::sqrt(works * fails);
    }
    evaluator.setCandidate(best.candidate);
}

} // namespace pipewright::search
