#pragma once

#include "design/limits/limit.h"
#include "model/scenario.h"

namespace pipewright {

/// A loading with the brief's layers of limits flattened. A limit that does not apply is infinite or zero.
struct LoadCase {
    std::string name;
    std::vector<double> demands; // These three are by node.
    std::vector<double> minHead;
    std::vector<double> maxHead;
    double minVelocity = 0;
    double maxVelocity = kUnlimited;
    double minFlow = 0;
    double maxGradient = kUnlimited;

    /// A node with a limit on its pressure fails it if it is cut off.
    bool limitsHeadAt(int node) const { return std::isfinite(minHead[node]) || std::isfinite(maxHead[node]); }
};

/// `network` is as the scenario has it or as it was built, before any loading.
LoadCase makeLoadCase(const Network& network, const Brief& brief, const Loading& loading);

/// The brief's loadings, or the one that leaves the network as it is.
std::vector<Loading> loadingsOf(const Brief& brief);

/// Makes the loading's demands those of the network at time zero.
void applyLoading(const Loading& loading, Network& network);

} // namespace pipewright
