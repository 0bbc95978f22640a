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

/// Valid targets, with positions in place of IDs.
class TargetModel {
public:
    /// An element whose parameter is `weight` times the unknown.
    struct Member {
        int element = 0;
        double weight = 1;
    };

    struct Variable {
        Parameter parameter = Parameter::Diameter;
        bool isFactor = false;
        std::vector<Member> members;
    };

    struct Aim {
        TargetQuantity quantity = TargetQuantity::Head;
        int element = 0;
        int loading = 0;
    };

    /// `built` has the design in its network.
    TargetModel(Scenario built, const Targets& targets);

    const Network& network() const { return built_.network; }
    const std::vector<LinkEnds>& ends() const { return ends_; }
    const std::vector<Variable>& variables() const { return variables_; }
    const std::vector<Aim>& aims() const { return aims_; }
    std::vector<double> demands(const Network& network, int loading) const;

    /// Analyses the network, and takes the unknowns' first values from it. Call it before what follows.
    /// A failed analysis leaves its causes in `faults`.
    std::optional<TargetState> start(std::vector<Diagnostic>& faults);
    /// False if the start had to give the members of a group their mean.
    bool startsAsItIs() const { return startsAsItIs_; }
    /// A full analysis with the state's values, in which links are free to open and close.
    std::optional<TargetState> analysed(const TargetState& state) const;
    /// The built network, or the one that it was built from, with the state's values in it.
    Network withValues(Network network, const TargetState& state) const;
    /// What an aim's quantity is in a state. `network` has the state's values.
    double measure(const Aim& aim, const Network& network, const TargetState& state) const;

private:
    std::optional<TargetState> analyse(const Network& network, std::vector<Diagnostic>& faults) const;
    double presentValue(Parameter parameter, int element, const HydraulicState& state) const;
    double dutyFlow(int pump, const HydraulicState& state) const;

    Scenario built_;
    std::vector<LinkEnds> ends_;
    std::vector<Loading> loadings_;
    std::vector<Variable> variables_;
    std::vector<Aim> aims_;
    bool startsAsItIs_ = true;
};

} // namespace pipewright
