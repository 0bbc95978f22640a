#include "targets/target_solver.h"

#include "design/build.h"
#include "design/fitting.h"
#include "model/validation.h"
#include "targets/newton.h"
#include "targets/parameters.h"

#include <algorithm>
#include <cctype>
#include <fmt/core.h>

namespace pipewright {
namespace {

using Eigen::VectorXd;

constexpr double kShortestStride = 1.0 / 128; // Of the way to the targets, so a reach is found to within 1%.
constexpr int kMostStatusChanges = 6;         // More rounds than this are links that open and close in turn.
constexpr double kConfirmed = 1e-3; // Of a typical change; looser than Newton's test, to allow for the analysis's own.

std::string capitalized(std::string text) {
    text.front() = static_cast<char>(std::toupper(text.front()));
    return text;
}

class TargetSolver {
public:
    TargetSolver(const Scenario& scenario, const Design& design, const Targets& targets, const std::stop_token& stop)
        : targets_(targets), stop_(stop), solution_{.network = scenario.network},
          model_({build(scenario, fitDesign(scenario, design)).network, scenario.brief}, targets) {}

    /// One stride nearly always reaches the targets. Where it fails, shorter ones creep towards them, which gets past
    /// a poor start and shows how far the unknowns can go.
    TargetSolution solve() {
        std::optional<TargetState> state = model_.start(solution_.diagnostics);
        if (!state) {
            solution_.status = TargetStatus::NotConverged;
            return std::move(solution_);
        }
        const VectorXd starts = measured(*state);
        VectorXd finalGoals(starts.size());
        std::ranges::transform(targets_.targets, finalGoals.data(), &Target::value);
        solution_.isMetAlready = model_.startsAsItIs() && meets(*state, finalGoals);
        double done = 0;
        for (double stride = 1; done < 1 && stride >= kShortestStride && !isHopeless() && !stop_.stop_requested();) {
            const VectorXd goals = (1 - done - stride) * starts + (done + stride) * finalGoals;
            if (std::optional<TargetState> next = reach(*state, goals)) {
                state = std::move(next);
                done += stride;
            } else {
                stride /= 2;
            }
        }
        if (done < 1) {
            explainFailure(*state);
        } else {
            solution_.values = state->values;
            solution_.network = model_.withValues(std::move(solution_.network), *state);
        }
        return std::move(solution_);
    }

private:
    bool isHopeless() const { return firstStep_ && firstStep_->isSingular(); }

    VectorXd measured(const TargetState& state) const {
        const Network network = model_.withValues(model_.network(), state);
        VectorXd values(model_.constraints().size());
        std::ranges::transform(model_.constraints(), values.data(),
                               [&](const Constraint& each) { return model_.measure(each, network, state); });
        return values;
    }

    bool meets(const TargetState& state, const VectorXd& goals) const {
        const VectorXd misses = (measured(state) - goals).cwiseAbs();
        return std::ranges::equal(
            model_.constraints(), std::span(misses.data(), misses.size()),
            [](const Constraint& each, double miss) { return miss <= kConfirmed * typicalChange(each.quantity); });
    }

    /// Newton's method holds the statuses. An ordinary analysis then confirms its answer, or shows which have changed.
    std::optional<TargetState> reach(TargetState state, const VectorXd& goals) {
        for (int round = 0; round < kMostStatusChanges; ++round) {
            NewtonOutcome outcome = solveByNewton(model_, std::move(state), goals, stop_);
            solution_.iterations += outcome.steps;
            strayed_ = outcome.strayed;
            if (!firstStep_) {
                firstStep_ = std::move(outcome.first);
            }
            std::optional<TargetState> analysed = outcome.state ? model_.analysed(*outcome.state) : std::nullopt;
            if (!analysed) {
                break;
            }
            if (meets(*analysed, goals)) {
                return outcome.state;
            }
            state = std::move(*analysed);
        }
        return std::nullopt;
    }

    void explainFailure(const TargetState& nearest) {
        if (stop_.stop_requested()) {
            solution_.status = TargetStatus::Cancelled;
        } else if (firstStep_->powerless) {
            const Pairing pair = *firstStep_->powerless;
            const std::string unknown = capitalized(describe(targets_.unknowns[pair.unknown]));
            const std::string target = describe(targets_.targets[pair.target]);
            fail(TargetStatus::NoInfluence, pair,
                 fmt::format("{} cannot influence {}{}. Pick another unknown or another target.", unknown, target,
                             firstStep_->isDependent ? " independently of the other unknowns and targets" : ""));
        } else if (isHopeless()) {
            solution_.status = TargetStatus::NotConverged;
            solution_.diagnostics.push_back({.message =
                                                 "With the unknown valves holding their settings, the network has "
                                                 "no single solution. Pick other unknowns."});
        } else {
            const Pairing pair{firstStep_->targetOfUnknown[strayed_], strayed_};
            const Target& target = targets_.targets[pair.target];
            const auto text = [&](double value) {
                return withUnit(value, quantityOf(target.quantity), model_.network().settings.flowUnit);
            };
            fail(TargetStatus::OutOfReach, pair,
                 fmt::format("{} cannot bring {} to {}: that is out of its reach, which ends near {}.{}",
                             capitalized(describe(targets_.unknowns[pair.unknown])), describe(target),
                             text(target.value), text(measured(nearest)[pair.target]),
                             controlWarning(targets_.unknowns[pair.unknown])));
        }
    }

    /// A control that opens a pump also resets its speed, for one.
    std::string controlWarning(const Unknown& unknown) const {
        for (const Control& control : model_.network().settings.controls) {
            if (control.enabled && kindOf(unknown.parameter) == ElementKind::Link &&
                std::ranges::count(unknown.elements, control.action.link) > 0) {
                return fmt::format(" A control also acts on link {}, and may be overriding it.", control.action.link);
            }
        }
        return "";
    }

    void fail(TargetStatus status, Pairing pair, std::string message) {
        const Target& target = targets_.targets[pair.target];
        const Unknown& unknown = targets_.unknowns[pair.unknown];
        Diagnostic diagnostic{Severity::Error,
                              std::move(message),
                              {{kindOf(target.quantity), target.element}},
                              targets_.file,
                              target.line};
        for (const std::string& id : unknown.elements) {
            diagnostic.elements.push_back({kindOf(unknown.parameter), id});
        }
        solution_.status = status;
        solution_.diagnostics.push_back(std::move(diagnostic));
    }

    const Targets& targets_;
    const std::stop_token& stop_;
    TargetSolution solution_;
    TargetModel model_;
    std::optional<NewtonStep> firstStep_;
    int strayed_ = 0;
};

} // namespace

TargetSolution solveTargets(const Scenario& scenario, const Design& design, const Targets& targets,
                            const std::stop_token& stop) {
    throwIfErrors(validateNetwork(scenario.network));
    throwIfErrors(validateTargets(scenario, design, targets));
    return TargetSolver(scenario, design, targets, stop).solve();
}

} // namespace pipewright
