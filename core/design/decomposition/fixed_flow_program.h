#pragma once

#include "design/problem.h"

#include <functional>

namespace pipewright {

/// The flows of one loading, by link. They must balance the demands. A pipe and its parallel twin count as one.
struct FlowPattern {
    std::vector<double> flows;
    std::vector<LinkStatus> statuses; // A closed link ties no heads, and an active valve holds its setting.
};

struct FixedFlowInput {
    std::vector<FlowPattern> patterns; // One for each load case.
    /// By link: whether the heads at its ends may differ by more than it loses. Empty frees none.
    std::vector<bool> loose;
    std::function<bool()> mustStop;
};

struct FixedFlowSolution {
    Design design;             // With split pipes, whether or not the brief allows them.
    double cost = 0;           // The design's total.
    std::vector<double> heads; // By node, under the first loading.
};

/// The cheapest segment lengths, pump heads and source levels that carry given flows within the limits: a linear
/// program. An upgrade is kept, and an optional pipe is left out where it carries nothing.
/// Nothing if no design carries these flows, or if it was stopped.
std::optional<FixedFlowSolution> solveFixedFlow(const Problem& problem, const FixedFlowInput& input);

} // namespace pipewright
