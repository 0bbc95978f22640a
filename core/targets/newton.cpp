#include "targets/newton.h"

#include "design/limits/load_case.h"
#include "design/toolkit/link_losses.h"
#include "hydraulics/laws/pump_law.h"
#include "model/valves.h"
#include "targets/flow_equations.h"
#include "targets/parameters.h"

#include <algorithm>
#include <cmath>
#include <deque>

namespace pipewright {
namespace {

using Eigen::VectorXd;

/// It takes under ten from a fair start. Beyond this many, a shorter stride is the quicker way.
constexpr int kMostNewtonSteps = 25;
/// Of a typical change: 0.01 mm of head and 0.0001 L/s, well within what an analysis can confirm.
constexpr double kSettled = 1e-5;
/// A setting, level or minor loss may start at zero, so its typical change is at least 10 m, or a part-shut valve's K.
constexpr double kUsualSetting = 10;
/// The share of a value that a step may take away unbent. Steps near the answer are smaller, so they stay Newton's.
constexpr double kStraightFall = 0.5;
/// A curve that follows its pump's flow is flat. This trace of its slope is left, to share flow among parallel pumps.
constexpr double kSlopeLeftAtDuty = 1e-6;

/// A constraint, which comes with one unknown. After the user's, each active valve adds its setting and its throttling,
/// and each pump of unknown head adds the duty flow of its curve, which must be its flow under the first loading.
struct ConstraintRow {
    Constraint constraint;
    std::optional<double> goal; // None where it follows an unknown.
    int valve = kNone;
    int pump = kNone;
};

class ExplicitNewton {
public:
    ExplicitNewton(const TargetModel& model, TargetState state, const VectorXd& goals)
        : model_(model), state_(std::move(state)), firstValues_(state_.values) {
        engageLinks();
        network_ = model.withValues(model.network(), state_);
        setUpEquations(goals);
    }

    NewtonOutcome solve(const std::stop_token& stop) {
        NewtonOutcome outcome;
        for (; outcome.steps <= kMostNewtonSteps && !stop.stop_requested(); ++outcome.steps) {
            linearize();
            if (outcome.steps > 0 && isSettled()) {
                outcome.state = findOutOfRange() ? std::nullopt : std::optional(state_);
                break;
            }
            const NewtonStep step = findStep();
            if (outcome.steps == 0) {
                outcome.first = step;
            }
            if (step.isSingular()) {
                break;
            }
            advanceFlows(step.change);
            advanceUnknowns(step.change);
        }
        outcome.strayed = findOutOfRange().value_or(mostMoved());
        return outcome;
    }

private:
    /// A stalled pump or a wide-open valve is deaf to its own setting, so those that are unknowns are put to work,
    /// as is a check valve that a target wants water in.
    void engageLinks() {
        for (const auto& [parameter, isFactor, members] : model_.variables()) {
            for (const auto& [element, weight] : members) {
                if (kindOf(parameter) == ElementKind::Link) {
                    engage(element);
                }
            }
        }
        for (const auto& [quantity, element, loading] : model_.constraints()) {
            if (kindOf(quantity) == ElementKind::Link && model_.network().links[element].checkValve) {
                state_.loadings[loading].statuses[element] = LinkStatus::Open;
            }
        }
    }

    /// A link that works under one loading is left idle under the others.
    void engage(int k) {
        const Link& link = model_.network().links[k];
        const bool isPump = link.type == LinkType::Pump;
        const LinkStatus working = isPump ? LinkStatus::Open : LinkStatus::Active;
        const auto works = [&](const HydraulicState& loading) { return loading.statuses[k] == working; };
        if ((isPump || (link.type == LinkType::Valve && regulates(link.valve.type))) &&
            std::ranges::none_of(state_.loadings, works)) {
            for (HydraulicState& loading : state_.loadings) {
                loading.statuses[k] = working;
                loading.flows[k] = isPump ? PumpLaw(model_.network(), link.pump).typicalFlow(1) : loading.flows[k];
            }
        }
    }

    void setUpEquations(const VectorXd& goals) {
        for (int i = 0; i < goals.size(); ++i) {
            rows_.push_back({model_.constraints()[i], goals[i]});
        }
        for (int loading = 0; loading < std::ssize(state_.loadings); ++loading) {
            loadings_.emplace_back(network_, model_.ends(), state_.loadings[loading]);
            for (const int k : loadings_.back().activeValves()) {
                const ValveType type = network_.links[k].valve.type;
                const Constraint pressure{TargetQuantity::Pressure, heldEnd(type, model_.ends()[k]), loading};
                const Constraint held = holdsPressure(type) ? pressure : Constraint{TargetQuantity::Flow, k, loading};
                // Unless it is an unknown, the setting is what the analysis shows, as a control may have given it.
                const bool isUnknown = changeOf(Parameter::ValveSetting, k, VectorXd::Ones(goals.size())) != 0;
                rows_.push_back(
                    {held, isUnknown ? std::nullopt : std::optional(model_.measure(held, network_, state_)), k});
            }
        }
        for (const auto& [parameter, isFactor, members] : model_.variables()) {
            for (std::size_t i = 0; parameter == Parameter::PumpHead && i < members.size(); ++i) {
                rows_.push_back({.constraint = {TargetQuantity::Flow, members[i].element}, .pump = members[i].element});
            }
        }
    }

    void linearize() {
        network_ = model_.withValues(model_.network(), state_);
        for (int loading = 0; loading < std::ssize(loadings_); ++loading) {
            const Loading& own = model_.loading(loading);
            const std::vector<double> demands = model_.demands(network_, loading);
            if (own.tanksAt == TankLevel::Initial) {
                loadings_[loading].linearize(network_, demands);
            } else {
                loadings_[loading].linearize(networkIn({.tanksAt = own.tanksAt}, network_), demands);
            }
        }
        misses_.resize(std::ssize(rows_));
        for (int i = 0; const auto& [constraint, goal, valve, pump] : rows_) {
            const double value = model_.measure(constraint, network_, state_);
            const double wanted = goal.value_or(valve != kNone ? network_.links[valve].valve.setting : value);
            misses_[i++] = (value - wanted) / typicalChange(constraint.quantity);
        }
    }

    bool isSettled() const {
        return (misses_.array().abs() <= kSettled).all() && std::ranges::all_of(loadings_, [](const auto& loading) {
                   return loading.holdWithin(kSettled * typicalChange(TargetQuantity::Flow), kSettled);
               });
    }

    /// Eliminates the flows, which leaves how each unknown moves each constraint.
    NewtonStep findStep() {
        if (!std::ranges::all_of(loadings_, &FlowEquations::factorize)) {
            return {};
        }
        const Eigen::Index size = misses_.size();
        Eigen::MatrixXd influences(size, size);
        for (int i = 0; i < size; ++i) {
            influences.col(i) = missChanges(VectorXd::Unit(size, i), false);
        }
        return solveForUnknowns(influences, misses_ + missChanges(VectorXd::Zero(size), true), scalesOf(state_.values));
    }

    VectorXd missChanges(const VectorXd& change, bool cancelsResiduals) const {
        std::vector<Response> responses(loadings_.size());
        for (int loading = 0; loading < std::ssize(loadings_); ++loading) {
            responses[loading] = loadings_[loading].respond(disturbanceOf(loading, change), cancelsResiduals);
        }
        VectorXd changes(change.size());
        for (int i = 0; i < change.size(); ++i) {
            const auto& [constraint, goal, valve, pump] = rows_[i];
            const auto [quantity, element, loading] = constraint;
            const Response& response = responses[loading];
            double rise = kindOf(quantity) == ElementKind::Node ? response.heads[element] : response.flows[element];
            if (quantity == TargetQuantity::Velocity) {
                const double flow = state_.loadings[loading].flows[element];
                const double bore = network_.links[element].diameter;
                rise -= 2 * flow * changeOf(Parameter::Diameter, element, change) / bore;
                rise /= std::copysign(boreArea(bore), flow);
            }
            rise -= valve != kNone ? changeOf(Parameter::ValveSetting, valve, change) : pump != kNone ? change[i] : 0;
            changes[i] = rise / typicalChange(quantity);
        }
        return changes;
    }

    double changeOf(Parameter parameter, int element, const VectorXd& change) const {
        for (int i = 0; i < std::ssize(state_.values); ++i) {
            const DecisionVariable& variable = model_.variables()[i];
            const auto member = std::ranges::find(variable.members, element, &DecisionVariable::Member::element);
            if (variable.parameter == parameter && member != variable.members.end()) {
                return member->weight * change[i];
            }
        }
        return 0;
    }

    Disturbance disturbanceOf(int loading, const VectorXd& change) const {
        Disturbance disturbance = loadings_[loading].noDisturbance();
        for (int i = 0; i < change.size(); ++i) {
            const auto& [constraint, goal, valve, pump] = rows_[i];
            if (i < std::ssize(state_.values) && change[i] != 0) {
                addUnknown(disturbance, loading, i, change[i]);
            } else if (valve != kNone && constraint.loading == loading) {
                disturbance.losses[valve] += change[i];
            } else if (const double duty = pump == kNone ? 0 : state_.loadings.front().flows[pump]; duty > 0) {
                const double flow = state_.loadings[loading].flows[pump];
                const double slope = (1 - kSlopeLeftAtDuty) * existingLoss(network_, pump, flow).gradient;
                disturbance.losses[pump] -= change[i] * slope * flow / duty;
            }
        }
        return disturbance;
    }

    void addUnknown(Disturbance& disturbance, int loading, int unknown, double change) const {
        const auto& [parameter, isFactor, members] = model_.variables()[unknown];
        if (parameter == Parameter::Demand) {
            // What a junction asks for is linear in its base demand, whatever the patterns and the loading.
            TargetState raised = state_;
            raised.values[unknown] += 1;
            const std::vector<double> before = model_.demands(network_, loading);
            const std::vector<double> after = model_.demands(model_.withValues(model_.network(), raised), loading);
            for (const auto& [node, weight] : members) {
                disturbance.demands[node] += change * (after[node] - before[node]);
            }
        }
        for (const auto& [element, weight] : members) {
            if (parameter == Parameter::SourceHead) {
                disturbance.grades[element] += change * weight * headPerLevel(network_, element);
            } else if (kindOf(parameter) == ElementKind::Link && loadings_[loading].isOpen(element)) {
                const double flow = state_.loadings[loading].flows[element];
                disturbance.losses[element] += change * weight * lossDerivative(network_, element, parameter, flow);
            }
        }
    }

    /// The first loading goes last, as the pumps' duties tie the others to its flows.
    void advanceFlows(const VectorXd& change) {
        for (int loading = static_cast<int>(loadings_.size()) - 1; loading >= 0; --loading) {
            loadings_[loading].advance(network_, disturbanceOf(loading, change));
        }
    }

    /// Steps in the power of each value in which head loss is linear. A deep fall is bent into a hyperbola of the
    /// same slope, so that the value stays positive.
    void advanceUnknowns(const VectorXd& change) {
        for (int i = 0; i < std::ssize(state_.values); ++i) {
            double& value = state_.values[i];
            const double power = linearizingPower(model_.variables()[i].parameter, formula());
            if (power == 0 || value == 0) {
                value += change[i];
            } else {
                const double fall = -power * change[i] / value;
                const double bent = std::pow(1 - kStraightFall, 2) / (1 + fall - 2 * kStraightFall);
                value *= std::pow(fall < kStraightFall ? 1 - fall : bent, 1 / power);
            }
        }
    }

    HeadLossFormula formula() const { return network_.settings.hydraulics.formula; }

    /// A typical change of each unknown.
    VectorXd scalesOf(const std::vector<double>& values) const {
        VectorXd scales(values.size());
        for (int i = 0; i < scales.size(); ++i) {
            const auto& [parameter, isFactor, members] = model_.variables()[i];
            const bool isFlow = parameter == Parameter::Demand ||
                                (parameter == Parameter::ValveSetting &&
                                 network_.links[members.front().element].valve.type == ValveType::Fcv);
            const double usual = isFactor ? 1 : isFlow ? typicalChange(TargetQuantity::Flow) : kUsualSetting;
            scales[i] = std::max(std::abs(values[i]), linearizingPower(parameter, formula()) != 0 ? 0 : usual);
        }
        return scales;
    }

    std::optional<int> findOutOfRange() const {
        for (int i = 0; i < std::ssize(state_.values); ++i) {
            const auto [least, most] = physicalRange(model_.variables()[i].parameter, formula());
            for (const auto& [element, weight] : model_.variables()[i].members) {
                const double value = weight * state_.values[i];
                const bool wasBelow = weight * firstValues_[i] < least; // Such as a demand that is an inflow.
                if (!(value <= most && (value >= least || wasBelow))) {
                    return i;
                }
            }
        }
        return std::nullopt;
    }

    int mostMoved() const {
        VectorXd moves = scalesOf(firstValues_);
        for (int i = 0; i < moves.size(); ++i) {
            moves[i] = std::abs(state_.values[i] - firstValues_[i]) / moves[i];
        }
        return static_cast<int>(std::max_element(moves.begin(), moves.end()) - moves.begin());
    }

    const TargetModel& model_;
    TargetState state_;
    std::vector<double> firstValues_;
    Network network_; // With the state's values.
    std::deque<FlowEquations> loadings_;
    std::vector<ConstraintRow> rows_;
    VectorXd misses_; // Of each row, in typical changes.
};

} // namespace

NewtonOutcome solveByNewton(const TargetModel& model, TargetState state, const VectorXd& goals,
                            const std::stop_token& stop) {
    return ExplicitNewton(model, std::move(state), goals).solve(stop);
}

} // namespace pipewright
