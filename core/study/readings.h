#pragma once

#include "design/limits/load_case.h"
#include "design/verifier.h"
#include "hydraulics/moment.h"

namespace pipewright {

/// One loading of a verified design, in the fire or burst that it shows, read by position in the built network. Its
/// arguments must outlive it.
class Readings : public Moment {
public:
    /// Whether the demands and limits are those of the fire or burst that is shown.
    enum class Limits { AsShown, WithoutIncident };

    Readings(const Scenario& scenario, const Verification& verification, std::size_t loading,
             Limits limits = Limits::AsShown);

    const NetworkIndex& index() const { return index_; }
    FlowUnit flowUnit() const { return network().settings.flowUnit; }
    const LoadCase& limits() const { return limits_; }

    std::optional<double> minPressure(int node) const;
    std::optional<double> maxPressure(int node) const;
    /// The head at which a junction has its least pressure, or else no pressure.
    double requiredHead(int node) const;
    /// From the link's first node to its second.
    std::optional<double> headLoss(int link) const { return headDrop(index_.ends()[link]); }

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
    NetworkIndex index_;
    LoadCase limits_;
    std::vector<int> junctions_;
    std::vector<int> pipes_;
    std::vector<const LaidPipe*> laid_;
};

} // namespace pipewright
