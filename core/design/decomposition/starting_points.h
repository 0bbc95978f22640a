#pragma once

#include "design/decomposition/fixed_head_model.h"
#include "graph/forest.h"

namespace pipewright {

/// The spanning forest that takes the links of the distribution's tree first, then those with the largest flows.
Forest forestOf(const Problem& problem, const FlowDistribution& distribution);

/// Where the decomposition can start from.
class StartingPoints {
public:
    /// The problem must outlive it.
    explicit StartingPoints(const Problem& problem);

    /// The flows with the widest pipes and the highest heads. They also give the valves' statuses, and the flows in
    /// the links that are not designed.
    const FlowDistribution& amplestFlows() const { return amplestFlows_; }
    const Design& amplestDesign() const { return amplestDesign_; }

    /// The brief's start flows, with those that it leaves out deduced. Throws an InputError if they do not balance.
    FlowDistribution givenFlows() const;

    /// Heads by node that fall evenly with distance from the sources, and those of the amplest design.
    std::vector<std::vector<double>> headSurfaces() const;

private:
    std::vector<double> evenSurface(double gradient) const;

    const Problem& problem_;
    FlowDistribution amplestFlows_;
    Design amplestDesign_;
    std::vector<double> amplestHeads_;
};

} // namespace pipewright
