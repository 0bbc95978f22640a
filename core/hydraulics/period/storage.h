#pragma once

#include "model/network.h"

namespace pipewright {

class NewtonSolver;

/// The water in one tank.
class Storage {
public:
    /// A tank with neither a diameter nor a volume curve keeps its level, as a reservoir does.
    static bool canFill(const Node& node);

    Storage(const Network& network, int node);

    int node() const { return node_; }
    double inflow() const { return inflow_; }
    /// Whether it has ever given more than it held.
    bool wasOverdrawn() const { return overdrawn_; }
    /// The volume that must flow in to reach a level; negative if the level is below the water.
    double volumeTo(double level) const { return volumeAt(level) - volume_; }
    double volumeToFull() const { return maxVolume_ - volume_; }
    double volumeToEmpty() const { return minVolume_ - volume_; }
    /// The whole seconds until the present inflow brings this volume, if it ever does.
    std::optional<Seconds> timeToGain(double volume) const;

    void readInflow(const NewtonSolver& solver);
    void advance(Seconds step);
    /// Gives the solver the tank's head, and says whether it is full or empty.
    void apply(NewtonSolver& solver) const;

private:
    double volumeAt(double level) const;

    int node_;
    double elevation_;
    Tank tank_;
    std::vector<Point> volumeByLevel_;
    std::vector<Point> levelByVolume_;
    double minVolume_;
    double maxVolume_;
    double volume_;
    double level_;
    double inflow_ = 0;
    bool overdrawn_ = false;
};

/// The tank at a node, or null.
const Storage* storageAt(const std::vector<Storage>& tanks, int node);

} // namespace pipewright
