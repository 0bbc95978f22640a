#pragma once

#include "design/limits/load_case.h"
#include "design/verifier.h"
#include "model/network_index.h"

namespace pipewright {

/// One loading of a verified design, read by position in the built network. Its arguments must outlive it.
class Readings {
public:
    Readings(const Scenario& scenario, const Verification& verification, std::size_t loading);

    const Network& network() const { return network_; }
    const NetworkIndex& index() const { return index_; }
    FlowUnit flowUnit() const { return network_.settings.flowUnit; }
    const LoadCase& limits() const { return limits_; }
    /// Null if the loading could not be solved. Every reading is then empty.
    const HydraulicState* state() const { return state_; }

    std::optional<double> head(int node) const;
    std::optional<double> pressure(int node) const;
    std::optional<double> minPressure(int node) const;
    std::optional<double> maxPressure(int node) const;
    /// The head at which a junction has its least pressure, or else no pressure.
    double requiredHead(int node) const;
    std::optional<double> flow(int link) const;
    /// Never negative; empty for a pump.
    std::optional<double> velocity(int link) const;
    /// From the link's first node to its second.
    std::optional<double> headLoss(int link) const;

    /// What all the junctions ask for, without what some of them put in.
    double totalDemand() const;
    /// The junctions of the scenario, without the joints of split pipes.
    const std::vector<int>& junctions() const { return junctions_; }
    /// Those that draw water or have a least pressure; all of them if none does.
    std::vector<int> servedJunctions() const;
    /// The pipes that are there, without those that the design leaves out.
    const std::vector<int>& pipes() const { return pipes_; }
    /// The scenario's link that a built link belongs to.
    const Link& original(int link) const;
    /// Null unless the design lays the link.
    const LaidPipe* laid(int link) const { return laid_[link]; }
    /// Whether the limits on velocity, flow and gradient apply: the pipe is laid, or is yet to be sized.
    bool isNewPipe(int link) const;

private:
    const Brief& brief_;
    const Network& network_;
    NetworkIndex index_;
    LoadCase limits_;
    const HydraulicState* state_ = nullptr;
    std::vector<int> junctions_;
    std::vector<int> pipes_;
    std::vector<const LaidPipe*> laid_;
};

} // namespace pipewright
