#pragma once

#include "design/limits/limit.h"
#include "model/scenario.h"

#include <cmath>
#include <span>

namespace pipewright {

/// A loading with the brief's layers of limits flattened. A limit that does not apply is infinite or zero.
/// A loading with fires or bursts is here without them: incidents.h adds each.
struct LoadCase {
    Loading loading;
    std::vector<double> demands; // These are by node.
    std::vector<double> minHead;
    std::vector<double> maxHead;
    std::vector<double> minHeadAtFire; // A fire makes its junction one that draws water. Empty without fires.
    std::vector<double> maxHeadAtFire;
    double minVelocity = 0;
    double maxVelocity = kUnlimited;
    double minFlow = 0;
    double maxGradient = kUnlimited;
    std::vector<int> tanksToRefill;

    /// A node with a limit on its pressure fails it if it is cut off, unless that is because all is shut.
    bool needsSupplyAt(int node) const {
        return (std::isfinite(minHead[node]) || std::isfinite(maxHead[node])) && !isStatic();
    }
    /// Taps shut and tanks full.
    bool isStatic() const { return loading.tanksAt == TankLevel::Highest && loading.isStill(); }
    /// Its limits hold in each of several fires or bursts, and not in the loading as it is.
    bool hasIncidents() const { return loading.burstInEach || (loading.fireAtEach && !loading.fireAtEach->together); }
};

/// `network` is as the scenario has it or as it was built, before any loading. The `excused` nodes get no limits.
LoadCase makeLoadCase(const Network& network, const Brief& brief, const Loading& loading,
                      std::span<const int> excused = {});

/// The brief's loadings, or the one that leaves the network as it is.
std::vector<Loading> loadingsOf(const Brief& brief);

/// By node. Of fires it has only those that burn together.
std::vector<double> demandsOf(const Network& network, const Loading& loading);

/// How far a source's water stands above its initial level in a loading.
double levelShift(const Node& source, const Loading& loading);

/// Closes a link, whatever its pattern and the controls say.
void takeOutOfService(Network& network, Link& link);

/// The network with the loading's tank levels and closed links, but not its demands.
Network networkIn(const Loading& loading, Network network);

/// Makes a loading, and one fire or burst, the state of the network at time zero.
void applyLoading(const Loading& loading, Network& network, const Incident& incident = {});

} // namespace pipewright
