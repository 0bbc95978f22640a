#pragma once

#include "design/run.h"

// Decomposition and dynamic-programming aggregation (Water 11(7), 1391, 2019), taken to any depth.
// In a tree the flows are known, so the least cost of all that hangs from node n depends only on the head h there:
//     Cₙ(h) = Σ over n's children c of min over c's link's options o of (cost(o) + C_c(h − loss(o))),
// and is infinite where h breaks n's limits. tree_model.h lists the options, and aggregation.h finds the curves.
namespace pipewright {

/// Why the tree method cannot take a problem. Nothing if it can.
std::optional<std::string> whyNotTree(const Problem& problem);

/// Designs a branched network by decomposition and dynamic-programming aggregation, with one size for each pipe.
/// The result is Optimal, or has a lower bound; where the brief allows split pipes it claims neither.
DesignResult designTree(const Problem& problem, Run& run);

} // namespace pipewright
