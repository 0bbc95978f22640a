#pragma once

#include "design/decomposition/fixed_flow_program.h"

#include <span>

namespace pipewright {

/// Flows, and the spanning tree that carries most of them.
struct FlowDistribution {
    FlowPattern pattern;
    std::vector<bool> inTree; // By link.
};

/// cost per metre = coefficient · diameter^exponent.
struct CostLaw {
    double coefficient = 0;
    double exponent = 1;
};

/// The least-squares fit to the logarithms of the sizes on offer.
CostLaw fitCostLaw(const PipeDecision& pipe);

/// The least that a pipe may carry if it is laid; zero if it may be left out.
double leastFlow(const Problem& problem, const PipeDecision& pipe);

/// The cheapest flows for fixed heads, each pipe taking the diameter that its flow and head loss call for.
/// Links that are not designed, and pumps of fixed flow, keep their flows of `last`. The search starts from the tree
/// of `last` if `fromLastTree`, and else from the shortest-path tree. Nothing if the heads leave a demand unmet.
std::optional<FlowDistribution> solveFixedHeads(const Problem& problem, std::span<const double> heads,
                                                const FlowDistribution& last, bool fromLastTree,
                                                const std::function<bool()>& mustStop);

} // namespace pipewright
