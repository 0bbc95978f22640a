#pragma once

#include "design/decomposition/fixed_head_model.h"
#include "design/toolkit/trial_network.h"
#include "graph/forest.h"

namespace pipewright {

/// The spanning forest that takes the links of the distribution's tree first, then those with the largest flows.
Forest forestOf(const Problem& problem, const FlowDistribution& distribution);

/// The highest heads, with every pipe narrowed by as many sizes as leaves the limits best met.
Candidate leanestEvenCandidate(const Problem& problem);

/// Where the decomposition can start from.
class StartingPoints {
public:
    /// Analyses the network with `candidate`. The problem must outlive it.
    StartingPoints(const Problem& problem, const Candidate& candidate);

    /// The flows with that candidate. They also give the valves' statuses, and the flows in the links that are not
    /// designed.
    const FlowDistribution& analysedFlows() const { return analysedFlows_; }
    const Design& analysedDesign() const { return analysedDesign_; }

    /// The brief's start flows, with those that it leaves out deduced. Throws an InputError if they do not balance.
    FlowDistribution givenFlows() const;

    /// Heads by node that fall evenly with distance from the sources, and those of the analysis.
    std::vector<std::vector<double>> headSurfaces() const;

private:
    std::vector<double> evenSurface(double gradient) const;

    const Problem& problem_;
    FlowDistribution analysedFlows_;
    Design analysedDesign_;
    std::vector<double> analysedHeads_;
};

} // namespace pipewright
