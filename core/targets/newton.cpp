#include "targets/newton.h"

#include "hydraulics/laws/pump_law.h"
#include "model/valves.h"
#include "targets/equations.h"
#include "targets/loss_derivatives.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace pipewright {
namespace {

using Variable = TargetModel::Variable;

constexpr int kMostNewtonSteps = 25;
constexpr double kSettled = 1e-5; // In metres of head, and of a typical change for a flow or a target.

struct ValueRange {
    double least = 0;
    double most = std::numeric_limits<double>::infinity();
};

/// Generous bounds, beyond which no real part lies.
ValueRange physicalRange(Parameter parameter, HeadLossFormula formula) {
    switch (parameter) {
    case Parameter::Diameter:
        return {1e-3, 20};
    case Parameter::Length:
        return {1e-3, 1e7};
    case Parameter::Roughness:
        return formula == HeadLossFormula::HazenWilliams ? ValueRange{1, 500} : ValueRange{1e-7, 500};
    case Parameter::PumpSpeed:
        return {1e-2, 10};
    case Parameter::PumpHead:
        return {1e-3, 1e4};
    case Parameter::PumpPower:
        return {1e-3, 1e9};
    case Parameter::SourceHead:
        return {-1e5, 1e5};
    default:
        return {};
    }
}

class Newton {
public:
    Newton(const TargetModel& model, TargetState state)
        : model_(model), network_(model.network()), state_(std::move(state)), firstValues_(state_.values) {
        for (const TargetModel::Aim& aim : model.aims()) {
            targetScales_.push_back(typicalChange(aim.quantity));
        }
    }

    NewtonOutcome solve(const std::vector<double>& goals, const std::stop_token& stop) {
        engageLinks();
        NewtonOutcome outcome;
        for (; outcome.steps <= kMostNewtonSteps && !stop.stop_requested(); ++outcome.steps) {
            const BorderedSystem system = linearize(model_, state_, goals);
            if (outcome.steps > 0 && isSettled(system)) {
                outcome.state = findOutOfRange() ? std::nullopt : std::optional(state_);
                break;
            }
            const NewtonStep step = solveBordered(system, targetScales_, unknownScales(state_.values));
            if (outcome.steps == 0) {
                outcome.first = step;
            }
            if (step.change.empty()) {
                break;
            }
            advance(step.change);
        }
        outcome.strayed = findOutOfRange().value_or(mostMoved());
        return outcome;
    }

private:
    /// A stalled pump or a wide-open valve is deaf to its own setting, so those that are unknowns are put to work,
    /// as is a check valve that a target wants water in.
    void engageLinks() {
        for (const Variable& variable : model_.variables()) {
            for (const TargetModel::Member& member : variable.members) {
                if (kindOf(variable.parameter) == ElementKind::Link) {
                    engage(member.element);
                }
            }
        }
        for (const TargetModel::Aim& aim : model_.aims()) {
            if (kindOf(aim.quantity) == ElementKind::Link && network_.links[aim.element].checkValve) {
                state_.loadings[aim.loading].statuses[aim.element] = LinkStatus::Open;
            }
        }
    }

    /// A link that works under one loading is left idle under the others.
    void engage(int k) {
        const Link& link = network_.links[k];
        const bool isPump = link.type == LinkType::Pump;
        const LinkStatus working = isPump ? LinkStatus::Open : LinkStatus::Active;
        const auto works = [&](const HydraulicState& loading) { return loading.statuses[k] == working; };
        if ((!isPump && !(link.type == LinkType::Valve && regulates(link.valve.type))) ||
            std::ranges::any_of(state_.loadings, works)) {
            return;
        }
        for (HydraulicState& loading : state_.loadings) {
            loading.statuses[k] = working;
            loading.flows[k] = isPump ? PumpLaw(network_, link.pump).typicalFlow(1) : loading.flows[k];
        }
    }

    double powerOf(const Variable& variable) const {
        return linearizingPower(variable.parameter, network_.settings.hydraulics.formula);
    }

    std::vector<double> unknownScales(const std::vector<double>& values) const {
        std::vector<double> scales;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const Variable& variable = model_.variables()[i];
            const bool isFlow = variable.parameter == Parameter::Demand ||
                                (variable.parameter == Parameter::ValveSetting &&
                                 network_.links[variable.members.front().element].valve.type == ValveType::Fcv);
            const double usual = powerOf(variable) != 0 ? 0 : variable.isFactor ? 1 : isFlow ? 0.01 : 10;
            scales.push_back(std::max(std::abs(values[i]), usual));
        }
        return scales;
    }

    bool isSettled(const BorderedSystem& system) const {
        const std::size_t inner = system.residuals.size() - targetScales_.size();
        const std::size_t links = network_.links.size();
        for (std::size_t row = 0; row < system.residuals.size(); ++row) {
            const bool isContinuity = row % (links + network_.nodes.size()) >= links;
            const double scale = row >= inner ? targetScales_[row - inner] : isContinuity ? 1e-2 : 1;
            if (!(std::abs(system.residuals[row]) <= kSettled * scale)) {
                return false;
            }
        }
        return true;
    }

    void advance(const std::vector<double>& change) {
        auto next = change.begin();
        for (HydraulicState& loading : state_.loadings) {
            for (std::size_t k = 0; k < loading.flows.size(); ++k) {
                // The laws of pumps hold only for forward flow, so theirs may shrink but not turn.
                const double flow = loading.flows[k];
                const bool mustStayForward = network_.links[k].type == LinkType::Pump && flow > 0;
                loading.flows[k] = mustStayForward ? std::max(flow + *next, flow / 10) : flow + *next;
                ++next;
            }
            for (std::optional<double>& head : loading.heads) {
                head = head ? std::optional(*head + *next) : std::nullopt;
                ++next;
            }
        }
        for (std::size_t i = 0; i < state_.values.size(); ++i) {
            state_.values[i] = stepped(state_.values[i], *next++, powerOf(model_.variables()[i]));
        }
    }

    /// Takes the step in the power of the value in which head loss is linear. A step that would take more than half
    /// of that away is bent smoothly, so that the value stays positive.
    static double stepped(double value, double change, double power) {
        if (power == 0 || value == 0) {
            return value + change;
        }
        const double growth = power * change / value;
        return value * std::pow(growth > -0.5 ? 1 + growth : -0.25 / growth, 1 / power);
    }

    std::optional<int> findOutOfRange() const {
        for (int i = 0; i < std::ssize(state_.values); ++i) {
            const Variable& variable = model_.variables()[i];
            const ValueRange range = physicalRange(variable.parameter, network_.settings.hydraulics.formula);
            for (const TargetModel::Member& member : variable.members) {
                const double value = member.weight * state_.values[i];
                const bool wasBelow =
                    member.weight * firstValues_[i] < range.least; // Such as a demand that is an inflow.
                if (!(value <= range.most && (value >= range.least || wasBelow))) {
                    return i;
                }
            }
        }
        return std::nullopt;
    }

    int mostMoved() const {
        std::vector<double> moves = unknownScales(firstValues_);
        for (std::size_t i = 0; i < moves.size(); ++i) {
            moves[i] = std::abs(state_.values[i] - firstValues_[i]) / moves[i];
        }
        return static_cast<int>(std::ranges::max_element(moves) - moves.begin());
    }

    const TargetModel& model_;
    const Network& network_;
    TargetState state_;
    std::vector<double> firstValues_;
    std::vector<double> targetScales_;
};

} // namespace

double typicalChange(TargetQuantity quantity) {
    return quantity == TargetQuantity::Flow ? 0.01 : 1;
}

NewtonOutcome solveByNewton(const TargetModel& model, TargetState state, const std::vector<double>& goals,
                            const std::stop_token& stop) {
    return Newton(model, std::move(state)).solve(goals, stop);
}

} // namespace pipewright
