#include "targets/target_model.h"

#include "design/limits/load_case.h"
#include "design/toolkit/link_losses.h"
#include "hydraulics/laws/pump_law.h"
#include "hydraulics/steady/steady_solver.h"
#include "targets/parameters.h"

#include <algorithm>
#include <cmath>

namespace pipewright {

TargetModel::TargetModel(Scenario built, const Targets& targets) : built_(std::move(built)) {
    const NetworkIndex index(network());
    const auto positionOf = [&](ElementKind kind, const std::string& id) {
        return kind == ElementKind::Node ? index.node(id) : index.link(id);
    };
    ends_ = index.ends();
    for (const Unknown& unknown : targets.unknowns) {
        variables_.push_back({unknown.parameter, unknown.asFactor});
        for (const std::string& id : unknown.elements) {
            variables_.back().members.push_back({positionOf(kindOf(unknown.parameter), id)});
        }
    }
    const std::vector<Loading> all = loadingsOf(built_.brief);
    const auto loadingOf = [&](const Target& target) { return target.loading.empty() ? all[0].name : target.loading; };
    std::ranges::copy_if(all, std::back_inserter(loadings_), [&](const Loading& loading) {
        return std::ranges::count(targets.targets, loading.name, loadingOf) > 0;
    });
    for (const Target& target : targets.targets) {
        const auto loading = std::ranges::find(loadings_, loadingOf(target), &Loading::name) - loadings_.begin();
        constraints_.push_back(
            {target.quantity, positionOf(kindOf(target.quantity), target.element), static_cast<int>(loading)});
    }
}

std::vector<double> TargetModel::demands(const Network& network, int loading) const {
    return demandsOf(network, loadings_[loading]);
}

std::optional<TargetState> TargetModel::analysed(const TargetState& given, std::vector<Diagnostic>* faults) const {
    const Network network = withValues(built_.network, given);
    TargetState state{given.values};
    for (int loading = 0; loading < std::ssize(loadings_); ++loading) {
        SteadySolver solver(networkIn(loadings_[loading], network));
        solver.setDemands(demands(network, loading));
        if (solver.solve().status != AnalysisStatus::Ok) {
            if (faults != nullptr) {
                *faults = solver.diagnose(network);
            }
            return std::nullopt;
        }
        state.loadings.push_back(solver.state());
    }
    return state;
}

/// A pump that has stalled is given a flow from its curve, so that it has a duty point to start from.
double TargetModel::dutyFlow(int pump, const HydraulicState& state) const {
    return state.flows[pump] > 0 ? state.flows[pump] : PumpLaw(network(), network().links[pump].pump).typicalFlow(1);
}

double TargetModel::presentValue(Parameter parameter, int element, const HydraulicState& state) const {
    const double stored = storedValue(network(), parameter, element);
    if (parameter == Parameter::PumpSpeed) {
        return stored > 0 ? stored : 1;
    }
    if (stored != 0 || (parameter != Parameter::PumpHead && parameter != Parameter::PumpPower)) {
        return stored;
    }
    const double flow = dutyFlow(element, state);
    const double head = std::max(-existingLoss(network(), element, flow).loss, 0.1);
    return parameter == Parameter::PumpHead ? head : kWaterWeight * flow * head;
}

std::optional<TargetState> TargetModel::start(std::vector<Diagnostic>& faults) {
    std::optional<TargetState> state = analysed({}, &faults);
    if (!state) {
        return std::nullopt;
    }
    for (DecisionVariable& variable : variables_) {
        const double first =
            presentValue(variable.parameter, variable.members.front().element, state->loadings.front());
        double mean = 0;
        for (DecisionVariable::Member& member : variable.members) {
            const double value = presentValue(variable.parameter, member.element, state->loadings.front());
            startsAsItIs_ = startsAsItIs_ && (variable.isFactor || std::abs(value - first) <= 1e-6 * std::abs(first));
            member.weight = variable.isFactor ? value : 1;
            mean += value / static_cast<double>(variable.members.size());
        }
        state->values.push_back(variable.isFactor ? 1 : mean);
    }
    // The members of a group have just been given one value, which moves the flows.
    return analysed(*state).value_or(*state);
}

Network TargetModel::withValues(Network network, const TargetState& state) const {
    for (std::size_t i = 0; i < state.values.size(); ++i) {
        const Parameter parameter = variables_[i].parameter;
        for (const auto& [element, weight] : variables_[i].members) {
            const double flow = parameter == Parameter::PumpHead ? dutyFlow(element, state.loadings.front()) : 0;
            setParameter(network, parameter, element, weight * state.values[i], flow);
        }
    }
    return network;
}

double TargetModel::measure(const Constraint& constraint, const Network& network, const TargetState& state) const {
    const auto [quantity, element, loading] = constraint;
    if (kindOf(quantity) == ElementKind::Node) {
        const double head = state.loadings[loading].heads[element].value_or(0);
        return quantity == TargetQuantity::Head ? head : head - network.nodes[element].elevation;
    }
    const double flow = state.loadings[loading].flows[element];
    return quantity == TargetQuantity::Flow ? flow : std::abs(flow) / boreArea(network.links[element].diameter);
}

} // namespace pipewright
