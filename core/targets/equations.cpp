#include "targets/equations.h"

#include "design/toolkit/link_losses.h"
#include "model/valves.h"
#include "targets/loss_derivatives.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

/// An outflow, and its derivatives by the node's head and by the demand that is asked.
struct Outflow {
    double flow = 0;
    double byHead = 0;
    double byDemand = 1;
};

Outflow outflowOf(const Node& junction, const HydraulicOptions& options, double demand, double head) {
    constexpr double kLeastPressure = 1e-6;
    const double pressure = head - junction.elevation;
    Outflow outflow{demand};
    if (options.pressureDriven && demand > 0 && pressure < options.requiredPressure) {
        const double usable = std::max(pressure - options.minimumPressure, 0.0);
        outflow.byDemand =
            std::pow(usable / (options.requiredPressure - options.minimumPressure), options.pressureExponent);
        outflow.flow = demand * outflow.byDemand;
        outflow.byHead = options.pressureExponent * outflow.flow / std::max(usable, kLeastPressure);
    }
    if (junction.emitter > 0 && (pressure > 0 || options.emitterBackflow)) {
        const double emitted = junction.emitter * std::pow(std::abs(pressure), options.emitterExponent);
        outflow.flow += std::copysign(emitted, pressure);
        outflow.byHead += options.emitterExponent * emitted / std::max(std::abs(pressure), kLeastPressure);
    }
    return outflow;
}

/// Each link's equation has the position of its flow, and each node's that of its head.
class Linearizer {
public:
    Linearizer(const TargetModel& model, const TargetState& state)
        : model_(model), state_(state), network_(model.withValues(model.network(), state)),
          links_(static_cast<int>(network_.links.size())), nodes_(static_cast<int>(network_.nodes.size())),
          inner_((links_ + nodes_) * static_cast<int>(state.loadings.size())) {
        system_.border = static_cast<int>(state.values.size());
        system_.residuals.resize(inner_ + system_.border);
    }

    BorderedSystem linearize(const std::vector<double>& goals) {
        for (loading_ = 0; loading_ < std::ssize(state_.loadings); ++loading_) {
            demands_ = model_.demands(network_, loading_);
            for (int link = 0; link < links_; ++link) {
                addLink(link);
            }
            for (int node = 0; node < nodes_; ++node) {
                addNode(node);
            }
            for (int unknown = 0; unknown < system_.border; ++unknown) {
                addUnknown(unknown);
            }
        }
        for (int target = 0; target < system_.border; ++target) {
            addTarget(target, goals[target]);
        }
        return std::move(system_);
    }

private:
    const HydraulicState& now() const { return state_.loadings[loading_]; }
    int flowOf(int link) const { return loading_ * (links_ + nodes_) + link; }
    int headOf(int node) const { return flowOf(links_ + node); }
    bool isFed(int node) const { return network_.nodes[node].type == NodeType::Junction && now().heads[node]; }
    void add(int row, int column, double value) { system_.terms.push_back({row, column, value}); }

    bool isShut(int link) const {
        const auto [from, to] = model_.ends()[link];
        return now().statuses[link] == LinkStatus::Closed || !now().heads[from] || !now().heads[to];
    }

    bool holdsSetting(int k) const {
        const Link& link = network_.links[k];
        return link.type == LinkType::Valve && regulates(link.valve.type) && now().statuses[k] == LinkStatus::Active;
    }

    void addLink(int k) {
        const Link& link = network_.links[k];
        const auto [from, to] = model_.ends()[k];
        const int row = flowOf(k);
        const double flow = now().flows[k];
        if (isShut(k) || (holdsSetting(k) && link.valve.type == ValveType::Fcv)) {
            system_.residuals[row] = flow - (isShut(k) ? 0 : link.valve.setting);
            add(row, row, 1);
        } else if (holdsSetting(k)) {
            const int held = heldEnd(link.valve.type, model_.ends()[k]);
            system_.residuals[row] = *now().heads[held] - network_.nodes[held].elevation - link.valve.setting;
            add(row, headOf(held), 1);
        } else {
            const HeadLoss law = existingLoss(network_, k, flow);
            system_.residuals[row] = *now().heads[from] - *now().heads[to] - law.loss;
            add(row, headOf(from), 1);
            add(row, headOf(to), -1);
            add(row, row, -law.gradient);
        }
        for (const int node : {from, to}) {
            if (isFed(node)) {
                const double outwards = node == from ? 1 : -1;
                system_.residuals[headOf(node)] += outwards * flow;
                add(headOf(node), row, outwards);
            }
        }
    }

    Outflow outflowAt(int node) const {
        return outflowOf(network_.nodes[node], network_.settings.hydraulics, demands_[node], *now().heads[node]);
    }

    void addNode(int node) {
        const int row = headOf(node);
        if (isFed(node)) {
            const Outflow outflow = outflowAt(node);
            system_.residuals[row] += outflow.flow;
            add(row, row, outflow.byHead);
            return;
        }
        add(row, row, 1);
        if (now().heads[node]) {
            system_.residuals[row] =
                *now().heads[node] - headPerLevel(network_, node) * waterLevel(network_.nodes[node]);
        }
    }

    void addUnknown(int unknown) {
        const TargetModel::Variable& variable = model_.variables()[unknown];
        const int column = inner_ + unknown;
        if (variable.parameter == Parameter::Demand) {
            addDemands(unknown);
            return;
        }
        for (const auto& [element, weight] : variable.members) {
            if (variable.parameter == Parameter::SourceHead) {
                add(headOf(element), column, -weight * headPerLevel(network_, element));
            } else if (!isShut(element)) {
                const double flow = now().flows[element];
                add(flowOf(element), column,
                    -weight *
                        (holdsSetting(element) ? 1 : lossDerivative(network_, element, variable.parameter, flow)));
                if (variable.parameter == Parameter::PumpHead) {
                    addDutyFlow(element, flow);
                }
            }
        }
    }

    /// The pump's curve passes through its flow of the first loading, and so moves with that flow. A trace of slope
    /// is left, which shares the flow between pumps in parallel.
    void addDutyFlow(int pump, double flow) {
        if (const double dutyFlow = state_.loadings.front().flows[pump]; dutyFlow > 0) {
            add(flowOf(pump), pump, (1 - 1e-6) * existingLoss(network_, pump, flow).gradient * flow / dutyFlow);
        }
    }

    /// What a junction asks for is linear in its base demand, whatever the patterns and the loading.
    void addDemands(int unknown) {
        TargetState raised = state_;
        raised.values[unknown] += 1;
        const std::vector<double> raisedDemands = model_.demands(model_.withValues(model_.network(), raised), loading_);
        for (const TargetModel::Member& member : model_.variables()[unknown].members) {
            if (const int node = member.element; isFed(node)) {
                add(headOf(node), inner_ + unknown, outflowAt(node).byDemand * (raisedDemands[node] - demands_[node]));
            }
        }
    }

    void addTarget(int target, double goal) {
        const TargetModel::Aim& aim = model_.aims()[target];
        const int row = inner_ + target;
        const double value = model_.measure(aim, network_, state_);
        loading_ = aim.loading;
        system_.residuals[row] = value - goal;
        if (aim.quantity != TargetQuantity::Velocity) {
            add(row, aim.quantity == TargetQuantity::Flow ? flowOf(aim.element) : headOf(aim.element), 1);
            return;
        }
        const double diameter = network_.links[aim.element].diameter;
        add(row, flowOf(aim.element), std::copysign(1 / boreArea(diameter), now().flows[aim.element]));
        for (int unknown = 0; unknown < system_.border; ++unknown) {
            const TargetModel::Variable& variable = model_.variables()[unknown];
            const auto member = std::ranges::find(variable.members, aim.element, &TargetModel::Member::element);
            if (variable.parameter == Parameter::Diameter && member != variable.members.end()) {
                add(row, inner_ + unknown, -2 * value * member->weight / diameter);
            }
        }
    }

    const TargetModel& model_;
    const TargetState& state_;
    const Network network_;
    int links_;
    int nodes_;
    int inner_;
    int loading_ = 0;
    std::vector<double> demands_;
    BorderedSystem system_;
};

} // namespace

BorderedSystem linearize(const TargetModel& model, const TargetState& state, const std::vector<double>& goals) {
    return Linearizer(model, state).linearize(goals);
}

} // namespace pipewright
