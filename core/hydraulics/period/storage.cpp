#include "hydraulics/period/storage.h"

#include "hydraulics/laws/polyline.h"
#include "hydraulics/laws/tolerances.h"
#include "hydraulics/steady/newton_solver.h"

#include <algorithm>
#include <cmath>

namespace pipewright {

bool Storage::canFill(const Node& node) {
    return node.type == NodeType::Tank && (node.tank.diameter > 0 || !node.tank.volumeCurve.empty());
}

Storage::Storage(const Network& network, int node)
    : node_(node), elevation_(network.nodes[node].elevation), tank_(network.nodes[node].tank),
      level_(tank_.initialLevel) {
    if (!tank_.volumeCurve.empty()) {
        volumeByLevel_ = findById(network.curves, tank_.volumeCurve)->points;
        for (const Point& point : volumeByLevel_) {
            levelByVolume_.push_back({point.y, point.x});
        }
    }
    minVolume_ = volumeAt(tank_.minLevel);
    maxVolume_ = volumeAt(tank_.maxLevel);
    volume_ = volumeAt(level_);
}

double Storage::volumeAt(double level) const {
    return volumeByLevel_.empty() ? level * boreArea(tank_.diameter) : interpolate(volumeByLevel_, level);
}

std::optional<Seconds> Storage::timeToGain(double volume) const {
    constexpr double kNever = 1e15;
    const double time = inflow_ == 0 ? kNever : std::round(volume / inflow_);
    return time > 0 && time < kNever ? std::optional(static_cast<Seconds>(time)) : std::nullopt;
}

void Storage::readInflow(const NewtonSolver& solver) {
    const double inflow = solver.outflow(node_);
    inflow_ = std::abs(inflow) > kNegligibleFlow ? inflow : 0;
}

void Storage::advance(Seconds step) {
    if (inflow_ == 0) {
        return;
    }
    volume_ += inflow_ * static_cast<double>(step);
    // Time moves in whole seconds. As in EPANET, a tank within a second of full is full, but one with a fraction of a
    // second left is not empty: it supplies the whole of the next step.
    if (inflow_ > 0 && volume_ + inflow_ >= maxVolume_) {
        volume_ = maxVolume_;
        level_ = tank_.maxLevel;
    } else if (inflow_ < 0 && volume_ - inflow_ <= minVolume_) {
        overdrawn_ = true;
        volume_ = minVolume_;
        level_ = tank_.minLevel;
    } else {
        level_ = levelByVolume_.empty() ? volume_ / boreArea(tank_.diameter) : interpolate(levelByVolume_, volume_);
    }
}

void Storage::apply(NewtonSolver& solver) const {
    solver.setSourceHead(node_, elevation_ + level_);
    solver.setSourceLimits(node_, {.full = !tank_.canOverflow && level_ >= tank_.maxLevel - kHeadTolerance,
                                   .empty = level_ <= tank_.minLevel + kHeadTolerance});
}

const Storage* storageAt(const std::vector<Storage>& tanks, int node) {
    const auto found =
        std::partition_point(tanks.begin(), tanks.end(), [node](const Storage& tank) { return tank.node() < node; });
    return found != tanks.end() && found->node() == node ? &*found : nullptr;
}

} // namespace pipewright
