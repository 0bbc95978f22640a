#include "design/auto/task.h"

#include "design/auto/annealing/annealer.h"
#include "design/auto/linear/refiner.h"
#include "design/auto/starts/gradient_start.h"
#include "design/auto/starts/tree_start.h"
#include "design/auto/tuning.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {
namespace {

// Temperatures, as shares of the mean cost of a pipe. Only a hot walk can move the main routes of a looped network.
constexpr double kTempering = 0.25;
constexpr double kWarm = 0.12;
constexpr double kMild = 0.035;
constexpr double kLeastCooling = 6;      // The ratio of a walk's first temperature to its last.
constexpr double kRetreeShare = 1.0 / 6; // These two are of the tuning's heat.
constexpr double kReheatShareOfHot = 0.5;
// A hot walk's temperature is drawn between its full value and this share of it.
constexpr double kCoolestFresh = 0.4;
constexpr double kCoolestReheat = 0.3;
constexpr double kCoolestTempering = 0.06;

// The share of a task that its first stage takes. A mild anneal has the rest.
constexpr double kForestShare = 0.4;
constexpr double kGraftShare = 0.7;
constexpr double kReheatShare = 0.8;

// Pipes in a region that is reworked, and in the surroundings that then adapt to it.
constexpr double kSmallestRegion = 25;
constexpr double kLargestRegion = 300;
constexpr double kLargestRegionShare = 0.6; // Of all pipes with a choice.
constexpr std::size_t kSurroundings = 600;

constexpr double kWorthRefining = 1.003;   // Of the cost to beat.
constexpr double kShortestOfferGap = 0.05; // Seconds between the designs that a task shows while it works.
constexpr double kPausePerOffer = 20;      // Times as long as the last offer took to verify.

/// The `size` pipes with a choice that are nearest to one of them.
std::vector<int> regionAround(int centre, std::size_t size, const SearchSpace& space) {
    std::vector<int> region{centre};
    std::vector<bool> taken(space.pipes.size());
    taken[centre] = true;
    for (std::size_t i = 0; i < region.size() && region.size() < size; ++i) {
        for (const int next : space.pipes[region[i]].neighbours) {
            if (!taken[next]) {
                taken[next] = true;
                region.push_back(next);
            }
        }
    }
    return region;
}

class TaskRunner {
public:
    TaskRunner(const Task& task, Evaluator& evaluator, Run& run)
        : task_(task), evaluator_(evaluator), space_(evaluator.space()), tuning_(tuningOf(space_)), run_(run),
          budget_(run, task.seconds), random_(task.seed), penalty_(task.penalty),
          nextOffer_(run.seconds() + kShortestOfferGap) {}

    TaskResult perform() {
        evaluator_.setCandidate(task_.start);
        evaluator_.watch(penalty_.incidents());
        switch (task_.tactic) {
        case Tactic::Polish:
            polish();
            break;
        case Tactic::Gradient:
            startFromGradient(evaluator_, budget_, [&](const Score& score) { show(score); });
            cool(kMild, space_.choices, 1);
            break;
        case Tactic::Fresh:
            // Sizing it as a tree first spares the long way down from the largest pipes.
            if (space_.isMostlyNew) {
                startFromTree(evaluator_, 1, 0, budget_, random_);
            }
            cool(tuning_.hot * std::pow(kCoolestFresh, random_.share()), space_.choices, 1);
            break;
        case Tactic::Tree:
        case Tactic::Retree:
            startFromTree(evaluator_, tuning_.hot * (task_.tactic == Tactic::Tree ? 1 : kRetreeShare), kForestShare,
                          budget_, random_);
            cool(kMild, space_.choices, 1);
            break;
        case Tactic::Reheat:
            rework(space_.choices[random_.below(space_.choices.size())], nullptr);
            break;
        case Tactic::Temper:
            cool(kTempering * std::pow(kCoolestTempering, random_.share()), space_.choices, kReheatShare);
            cool(kMild, space_.choices, 1);
            break;
        case Tactic::Graft:
            rework(pipeThatDiffers(), &task_.donor);
            break;
        }
        finish();
        return {best_, penalty_, budget_.secondsUsed()};
    }

private:
    void polish() {
        if (!task_.start.splits.empty()) {
            offer(evaluator_.solve(refine(evaluator_, true, budget_).candidate));
            evaluator_.setCandidate({task_.start.options, task_.start.heads});
        }
        cool(kMild, space_.choices, 1);
    }

    int pipeThatDiffers() {
        std::vector<int> differing = space_.choices;
        std::erase_if(differing, [&](int p) { return task_.start.options[p] == task_.donor.options[p]; });
        const std::vector<int>& among = differing.empty() ? space_.choices : differing;
        return among[random_.below(among.size())];
    }

    void rework(int centre, const Candidate* donor) {
        const double most = std::min(kLargestRegionShare * static_cast<double>(space_.choices.size()), kLargestRegion);
        const double least = std::min(kSmallestRegion, most);
        const auto size = static_cast<std::size_t>(least * std::pow(most / least, random_.share()));
        if (donor != nullptr) {
            for (const int p : regionAround(centre, size, space_)) {
                evaluator_.setOption(p, donor->options[p]);
            }
            cool(kWarm, regionAround(centre, size + size / 2, space_), kGraftShare);
        } else {
            cool(kReheatShareOfHot * tuning_.hot * std::pow(kCoolestReheat, random_.share()),
                 regionAround(centre, size, space_), kReheatShare);
        }
        // The region may have left head to spare, or need some, that is cheaper to settle outside it.
        cool(kMild, regionAround(centre, kSurroundings, space_), 1);
    }

    void cool(double hot, std::vector<int> focus, double until) {
        if (run_.options().stop.stop_requested()) {
            return;
        }
        const double cold = std::min(tuning_.cold, hot / kLeastCooling);
        const Cooling cooling{hot, cold, std::move(focus), task_.knownCost, until};
        Scored found =
            anneal(evaluator_, cooling, penalty_, budget_, random_, [&](const Score& score) { show(score); });
        if (found.score.betterThan(best_.score) || !best_.score.solved()) {
            best_ = std::move(found);
        }
        evaluator_.setCandidate(best_.candidate);
    }

    void show(const Score& score) {
        if (score.feasible() && run_.seconds() >= nextOffer_ && !budget_.mustStop()) {
            offer(score);
        }
    }

    /// Verifying a design of thousands of pipes takes long, so the pause before the next offer grows with it.
    void offer(const Score& score) {
        if (score.cost <= run_.bestCost() * (1 + kSameCost)) {
            const double start = run_.seconds();
            run_.offer(evaluator_.design());
            nextOffer_ = run_.seconds() + std::max(kShortestOfferGap, kPausePerOffer * (run_.seconds() - start));
        }
    }

    void finish() {
        // Whoever presses Stop wants an answer at once, and the run already holds nearly the best.
        if (!best_.score.solved() || (run_.options().stop.stop_requested() && run_.bestCost() < kUnlimited)) {
            return;
        }
        const bool promising =
            task_.costToBeat == kUnlimited ||
            (best_.score.cost < kWorthRefining * task_.costToBeat && best_.candidate.options != task_.start.options);
        if (promising && space_.hasFreeHead() && !budget_.mustStop()) {
            best_ = refine(evaluator_, false, budget_);
        }
        offer(evaluator_.solve(best_.candidate));
        if (promising && space_.problem.brief().splitPipes && !budget_.mustStop()) {
            offer(evaluator_.solve(refine(evaluator_, true, budget_).candidate));
        }
    }

    const Task& task_;
    Evaluator& evaluator_;
    const SearchSpace& space_;
    const Tuning& tuning_;
    Run& run_;
    Budget budget_;
    Random random_;
    Penalty penalty_;
    Scored best_;
    double nextOffer_;
};

} // namespace

TaskResult perform(const Task& task, Evaluator evaluator, Run& run) {
    return TaskRunner(task, evaluator, run).perform();
}

} // namespace pipewright::search
