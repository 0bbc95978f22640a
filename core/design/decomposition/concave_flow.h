#pragma once

#include "graph/graph.h"

#include <functional>
#include <limits>
#include <optional>

namespace pipewright {

/// A one-way link whose flow q costs scale·q^exponent + linear·q, with an exponent of one at most.
struct Arc {
    LinkEnds ends; // Ends of kNone leave it out.
    double least = 0;
    double most = std::numeric_limits<double>::infinity();
    double scale = 0;
    double exponent = 1;
    double linear = 0;

    double cost(double flow) const;
};

struct ConcaveFlowProblem {
    std::vector<Arc> arcs;
    std::vector<double> demands; // By node.
    std::vector<int> sources;    // They hang from one root, and give or take what they must at no cost.
    std::vector<bool> startTree; // By arc. Empty starts from the shortest-path tree of the linearised costs.
    std::function<bool()> mustStop;
};

/// Outside the tree, each arc carries its least or its most.
struct ConcaveFlow {
    std::vector<double> flows;
    std::vector<bool> inTree;
};

/// A local minimum of the cost, reached by cancelling negative cycles.
/// Nothing if the arcs cannot carry the demands, or if it was stopped.
std::optional<ConcaveFlow> minimizeConcaveFlow(ConcaveFlowProblem problem);

} // namespace pipewright
