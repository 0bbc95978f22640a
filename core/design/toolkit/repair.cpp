#include "design/toolkit/repair.h"

#include <algorithm>
#include <utility>

namespace pipewright {
namespace {

class Repairer {
public:
    Repairer(const Problem& problem, TrialNetwork& network, Candidate candidate, Run& run)
        : problem_(problem), network_(network), run_(run), candidate_(std::move(candidate)) {
        network_.set(candidate_);
        trial_ = network_.solve();
    }

    bool repairAndOffer() {
        // Far steps are tried only when no near one helps, as there are many more of them.
        while (!trial_.feasible() && !run_.mustStop() && (takeBestSteps(1) || takeBestSteps(kAnyDistance))) {
        }
        for (bool saved = trial_.feasible(); saved && !run_.mustStop();) {
            saved = lowerHeads();
            saved = narrowPipes() || saved;
        }
        return run_.offer(designOf(problem_, candidate_, trial_.duties));
    }

private:
    static constexpr int kAnyDistance = 64;

    enum class Part { Pipe, Head };

    /// Gives one decision a value: a head, or the position of an option.
    struct Step {
        Part part = Part::Pipe;
        int decision = 0;
        double value = 0;
        double worth = 0;
    };

    /// Makes a step, and returns the one that undoes it.
    Step make(Step step) {
        const int i = step.decision;
        if (step.part == Part::Pipe) {
            step.value = std::exchange(candidate_.options[i], static_cast<int>(step.value));
            network_.setPipe(i, problem_.pipes[i].options[candidate_.options[i]]);
        } else {
            network_.setHead(i, step.value);
            std::swap(candidate_.heads[i], step.value);
        }
        return step;
    }

    double addedPipeCost(const Step& step) const {
        if (step.part != Part::Pipe) {
            return 0;
        }
        const std::vector<PipeOption>& options = problem_.pipes[step.decision].options;
        return problem_.brief().capitalFactor *
               (options[static_cast<int>(step.value)].cost - options[candidate_.options[step.decision]].cost);
    }

    /// Solves the network after a step, and keeps the step if `accepts(trial, added cost)`.
    template <class Accepts> bool attempt(const Step& step, Accepts accepts) {
        if (run_.mustStop()) {
            return false;
        }
        const double pipeCost = addedPipeCost(step);
        const Step undo = make(step);
        Trial trial = network_.solve();
        if (!accepts(trial, pipeCost + trial.headCost - trial_.headCost)) {
            make(undo);
            return false;
        }
        trial_ = std::move(trial);
        return true;
    }

    std::vector<Step> stepsWithin(int distance) const {
        std::vector<Step> steps;
        for (int i = 0; i < std::ssize(problem_.pipes); ++i) {
            const int now = candidate_.options[i];
            const int last = std::min(now + distance, static_cast<int>(problem_.pipes[i].options.size()) - 1);
            for (int option = std::max(now - distance, 0); option <= last; ++option) {
                if (option != now) {
                    steps.push_back({Part::Pipe, i, static_cast<double>(option)});
                }
            }
        }
        for (int i = 0; i < std::ssize(candidate_.heads); ++i) {
            const HeadDecision& head = network_.headDecisions()[i];
            if (head.followsNetwork) {
                continue;
            }
            for (const double metres : {-5.0, -1.0, -0.2, 0.2, 1.0, 5.0}) {
                steps.push_back({Part::Head, i, std::clamp(candidate_.heads[i] + metres, head.least, head.most)});
            }
        }
        return steps;
    }

    /// Violation removed for each unit of cost. A step that saves money as well is worth the most.
    double worthOf(const Trial& trial, double addedCost) const {
        const double eased = trial_.violation - trial.violation;
        return trial.feasible() || eased > 1e-4 * trial_.violation ? eased / std::max(addedCost, 1e-9) : 0;
    }

    /// Ranking the steps is the dear part, so one ranking serves for all that stay nearly as good as its best.
    bool takeBestSteps(int distance) {
        std::vector<Step> steps = stepsWithin(distance);
        for (Step& step : steps) {
            attempt(step, [&](const Trial& trial, double addedCost) {
                step.worth = worthOf(trial, addedCost);
                return false;
            });
        }
        std::ranges::stable_sort(steps, std::greater{}, &Step::worth);
        bool tookOne = false;
        for (const Step& step : steps) {
            const double enough = steps.front().worth / 2;
            if (step.worth <= enough || trial_.feasible()) {
                break;
            }
            tookOne = attempt(step, [&](const Trial& trial, double cost) { return worthOf(trial, cost) > enough; }) ||
                      tookOne;
        }
        return tookOne;
    }

    bool attemptSaving(const Step& step) {
        return attempt(step,
                       [](const Trial& trial, double addedCost) { return trial.feasible() && addedCost < -1e-6; });
    }

    bool narrowPipes() {
        std::vector<Step> steps;
        for (int i = 0; i < std::ssize(problem_.pipes); ++i) {
            // An upgrade's options do not rise in cost, so all of them are candidates.
            const int reach = problem_.pipes[i].action == PipeAction::Size ? 1 : kAnyDistance;
            for (int option = std::max(candidate_.options[i] - reach, 0); option < candidate_.options[i]; ++option) {
                steps.push_back({Part::Pipe, i, static_cast<double>(option)});
                steps.back().worth = -addedPipeCost(steps.back());
            }
        }
        std::ranges::stable_sort(steps, std::greater{}, &Step::worth);
        bool saved = false;
        for (const Step& step : steps) {
            saved = attemptSaving(step) || saved;
        }
        return saved;
    }

    bool lowerHeads() {
        constexpr double kResolution = 1e-3;
        bool saved = false;
        for (int i = 0; i < std::ssize(candidate_.heads); ++i) {
            const HeadDecision& head = network_.headDecisions()[i];
            for (double drop = candidate_.heads[i] - head.least; drop > kResolution && head.isFree(); drop /= 2) {
                saved = attemptSaving({Part::Head, i, std::max(candidate_.heads[i] - drop, head.least)}) || saved;
            }
        }
        return saved;
    }

    const Problem& problem_;
    TrialNetwork& network_;
    Run& run_;
    Candidate candidate_;
    Trial trial_; // Of candidate_.
};

} // namespace

bool repairAndOffer(const Problem& problem, TrialNetwork& network, Candidate candidate, Run& run) {
    return Repairer(problem, network, std::move(candidate), run).repairAndOffer();
}

} // namespace pipewright
