#pragma once

#include "hydraulics/analysis.h"
#include "hydraulics/laws/head_loss.h"
#include "model/network_index.h"

#include <cmath>

namespace pipewright {

/// A network at one moment, with what follows from its heads and flows. Its arguments must outlive it.
class Moment {
public:
    Moment(const Network& network, const HydraulicState* state) : network_(network), state_(state) {}

    const Network& network() const { return network_; }
    /// Null if nothing was solved. Every figure is then empty, as it is where a node is cut off.
    const HydraulicState* state() const { return state_; }

    std::optional<double> head(std::size_t node) const { return state_ ? state_->heads[node] : std::nullopt; }

    std::optional<double> pressure(std::size_t node) const {
        const std::optional<double> level = head(node);
        return level ? std::optional(*level - network_.nodes[node].elevation) : std::nullopt;
    }

    std::optional<double> flow(std::size_t link) const {
        return state_ ? std::optional(state_->flows[link]) : std::nullopt;
    }

    /// Never negative; empty for a pump.
    std::optional<double> velocity(std::size_t link) const {
        if (state_ == nullptr || network_.links[link].type == LinkType::Pump) {
            return std::nullopt;
        }
        return std::abs(state_->flows[link]) / boreArea(network_.links[link].diameter);
    }

    /// From the first node to the second, so negative across a pump.
    std::optional<double> headDrop(LinkEnds ends) const {
        const std::optional<double> from = ends.from == kNone ? std::nullopt : head(ends.from);
        const std::optional<double> to = ends.to == kNone ? std::nullopt : head(ends.to);
        return from && to ? std::optional(*from - *to) : std::nullopt;
    }

private:
    const Network& network_;
    const HydraulicState* state_;
};

} // namespace pipewright
