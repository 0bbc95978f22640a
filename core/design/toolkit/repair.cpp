#include "design/toolkit/repair.h"

#include "design/toolkit/designed_pumps.h"

#include <algorithm>
#include <utility>

namespace pipewright {
namespace {

class Repairer {
public:
    Repairer(const Problem& problem, TrialNetwork& network, Choices choices, Run& run)
        : problem_(problem), network_(network), run_(run), choices_(std::move(choices)) {
        network_.set(choices_);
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
        return run_.offer(designOf(problem_, choices_, trial_));
    }

private:
    static constexpr int kAnyDistance = 64;

    enum class Part { Pipe, Pump, Source };

    /// Gives one decision a value: a head, or the position of an option.
    struct Step {
        Part part = Part::Pipe;
        int decision = 0;
        double value = 0;
        double worth = 0;
    };

    struct HeadDecision {
        Step now;
        double lowest = 0;
        double highest = 0;
    };

    /// Makes a step, and returns the one that undoes it.
    Step make(Step step) {
        const int i = step.decision;
        if (step.part == Part::Pipe) {
            step.value = std::exchange(choices_.options[i], static_cast<int>(step.value));
            network_.setPipe(i, problem_.pipes[i].options[choices_.options[i]]);
        } else if (step.part == Part::Pump) {
            network_.setPumpHead(i, step.value);
            std::swap(choices_.pumpHeads[i], step.value);
        } else {
            network_.setLevel(i, step.value);
            std::swap(choices_.levels[i], step.value);
        }
        return step;
    }

    double addedPipeCost(const Step& step) const {
        if (step.part != Part::Pipe) {
            return 0;
        }
        const std::vector<PipeOption>& options = problem_.pipes[step.decision].options;
        return problem_.brief().capitalFactor *
               (options[static_cast<int>(step.value)].cost - options[choices_.options[step.decision]].cost);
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

    std::vector<HeadDecision> headDecisions() const {
        std::vector<HeadDecision> heads;
        for (int i = 0; i < std::ssize(problem_.pumps); ++i) {
            if (const PumpRule& rule = problem_.pumps[i].rule; network_.hasFreeHead(i)) {
                heads.push_back({{Part::Pump, i, choices_.pumpHeads[i]}, lowestHead(rule), rule.maxHead});
            }
        }
        for (int i = 0; i < std::ssize(problem_.sources); ++i) {
            const SourceRule& rule = problem_.sources[i].rule;
            heads.push_back({{Part::Source, i, choices_.levels[i]}, rule.minHead, rule.maxHead});
        }
        return heads;
    }

    std::vector<Step> stepsWithin(int distance) const {
        std::vector<Step> steps;
        for (int i = 0; i < std::ssize(problem_.pipes); ++i) {
            const int now = choices_.options[i];
            const int last = std::min(now + distance, static_cast<int>(problem_.pipes[i].options.size()) - 1);
            for (int option = std::max(now - distance, 0); option <= last; ++option) {
                if (option != now) {
                    steps.push_back({Part::Pipe, i, static_cast<double>(option)});
                }
            }
        }
        for (const HeadDecision& head : headDecisions()) {
            for (const double metres : {-5.0, -1.0, -0.2, 0.2, 1.0, 5.0}) {
                steps.push_back(
                    {head.now.part, head.now.decision, std::clamp(head.now.value + metres, head.lowest, head.highest)});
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
            for (int option = std::max(choices_.options[i] - reach, 0); option < choices_.options[i]; ++option) {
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
        for (HeadDecision head : headDecisions()) {
            for (double drop = head.now.value - head.lowest; drop > kResolution; drop /= 2) {
                const Step lower{head.now.part, head.now.decision, std::max(head.now.value - drop, head.lowest)};
                if (attemptSaving(lower)) {
                    head.now = lower;
                    saved = true;
                }
            }
        }
        return saved;
    }

    const Problem& problem_;
    TrialNetwork& network_;
    Run& run_;
    Choices choices_;
    Trial trial_; // Of choices_.
};

} // namespace

bool repairAndOffer(const Problem& problem, TrialNetwork& network, Choices choices, Run& run) {
    return Repairer(problem, network, std::move(choices), run).repairAndOffer();
}

} // namespace pipewright
