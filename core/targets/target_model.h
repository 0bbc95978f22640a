#pragma once

#include "hydraulics/analysis.h"
#include "model/network_index.h"
#include "model/scenario.h"
#include "model/targets.h"

namespace pipewright {

/// Values of the unknowns, with the flows, heads and statuses of each loading that has a target.
struct TargetState {
    std::vector<double> values;
    std::vector<HydraulicState> loadings;
};

/// An unknown, with positions in place of IDs.
struct DecisionVariable {
    /// An element whose parameter is `weight` times the unknown.
    struct Member {
        int element = 0;
        double weight = 1;
    };

    Parameter parameter = Parameter::Diameter;
    bool isFactor = false;
    std::vector<Member> members;
};

/// What a target fixes, at its critical node or link.
struct Constraint {
    TargetQuantity quantity = TargetQuantity::Head;
    int element = 0;
    int loading = 0;
};

/// The change by which a quantity's errors are judged: 1 m, 1 m/s, or the 10 L/s that a street main carries.
constexpr double typicalChange(TargetQuantity quantity) {
    return quantity == TargetQuantity::Flow ? 0.01 : 1;
}

/// A network with targets and unknowns that are valid for it.
class TargetModel {
public:
    /// `built` has the design in its network.
    TargetModel(Scenario built, const Targets& targets);

    const Network& network() const { return built_.network; }
    const std::vector<LinkEnds>& ends() const { return ends_; }
    const std::vector<DecisionVariable>& variables() const { return variables_; }
    const std::vector<Constraint>& constraints() const { return constraints_; }
    const Loading& loading(int position) const { return loadings_[position]; }
    std::vector<double> demands(const Network& network, int loading) const;

    /// Analyses the network, and takes the unknowns' first values from it. Call it before what follows.
    /// A failed analysis leaves its causes in `faults`.
    std::optional<TargetState> start(std::vector<Diagnostic>& faults);
    /// False if the start had to give the members of a group their mean.
    bool startsAsItIs() const { return startsAsItIs_; }
    /// A full analysis with the given values, in which links are free to open and close.
    std::optional<TargetState> analysed(const TargetState& given, std::vector<Diagnostic>* faults = nullptr) const;
    /// The built network, or the one that it was built from, with the state's values in it.
    Network withValues(Network network, const TargetState& state) const;
    /// What a constraint's quantity is in a state. `network` has the state's values.
    double measure(const Constraint& constraint, const Network& network, const TargetState& state) const;

private:
    double presentValue(Parameter parameter, int element, const HydraulicState& state) const;
    double dutyFlow(int pump, const HydraulicState& state) const;

    Scenario built_;
    std::vector<LinkEnds> ends_;
    std::vector<Loading> loadings_;
    std::vector<DecisionVariable> variables_;
    std::vector<Constraint> constraints_;
    bool startsAsItIs_ = true;
};

} // namespace pipewright
