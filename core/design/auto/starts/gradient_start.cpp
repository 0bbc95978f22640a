#include "design/auto/starts/gradient_start.h"

namespace pipewright::search {
namespace {

constexpr double kFirstGradient = 0.008;
constexpr int kGradientsTried = 5;
constexpr int kResizingRounds = 8;
constexpr int kEnlargingRounds = 25;

Score solveCounted(Evaluator& evaluator, Allowance& allowance) {
    allowance.count(300.0 * evaluator.space().graph.linkCount() * evaluator.space().caseCount());
    return evaluator.solve();
}

/// The first option from `option` on that carries the pipe's present flows within its limits and the gradient.
int firstAmpleOption(const Evaluator& evaluator, const Pipe& pipe, int option, double gradient) {
    const SearchSpace& space = evaluator.space();
    const double mostLoss = gradient * pipe.options.front().offer->shape.length;
    for (int c = 0; c < space.caseCount(); ++c) {
        const double flow = std::abs(flowOf(pipe, evaluator.states()[c]));
        const double power = std::pow(flow, space.exponent);
        const auto isAmple = [&](const Option& each) {
            return each.resistance * power <= mostLoss && each.laidFlow(flow) <= each.windows[c].most;
        };
        while (option + 1 < std::ssize(pipe.options) && !isAmple(pipe.options[option])) {
            ++option;
        }
    }
    return option;
}

/// Until none runs too fast, or that stops helping.
Score enlargeFastPipes(Evaluator& evaluator, Allowance& allowance) {
    const SearchSpace& space = evaluator.space();
    Score score = solveCounted(evaluator, allowance);
    for (int round = 0; round < kEnlargingRounds && score.solved() && !allowance.mustStop(); ++round) {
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
        score = solveCounted(evaluator, allowance);
    }
    return score;
}

/// Flow gathers in the pipes that were left larger, so repeating this grows trunk mains.
Score sizeForGradient(Evaluator& evaluator, double gradient, Allowance& allowance) {
    const SearchSpace& space = evaluator.space();
    for (int round = 0; round < kResizingRounds && !allowance.mustStop() && solveCounted(evaluator, allowance).solved();
         ++round) {
        for (const int p : space.choices) {
            evaluator.setOption(p, firstAmpleOption(evaluator, space.pipes[p], 0, gradient));
        }
    }
    return enlargeFastPipes(evaluator, allowance);
}

} // namespace

void startFromGradient(Evaluator& evaluator, Allowance& allowance, const std::function<void(const Score&)>& onBetter) {
    Scored best{evaluator.candidate(), {}};
    double works = 0;
    double fails = kUnlimited;
    double gradient = kFirstGradient;
    for (int trial = 0; trial < kGradientsTried && !allowance.mustStop(); ++trial) {
        const Score score = sizeForGradient(evaluator, gradient, allowance);
        if (score.betterThan(best.score)) {
            best = {evaluator.candidate(), score};
            onBetter(score);
        }
        (score.feasible() ? works : fails) = gradient;
        gradient = works == 0 ? fails / 3 : fails == kUnlimited ? 2 * works : std::sqrt(works * fails);
    }
    evaluator.setCandidate(best.candidate);
}

} // namespace pipewright::search
