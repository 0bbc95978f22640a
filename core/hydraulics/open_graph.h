#pragma once

#include "graph/graph.h"
#include "hydraulics/analysis.h"

namespace pipewright {

/// The links that can carry water in a state: those that are neither closed nor cut off from every source.
inline Graph openGraph(std::vector<LinkEnds> ends, const HydraulicState& state) {
    for (std::size_t k = 0; k < ends.size(); ++k) {
        if (state.statuses[k] == LinkStatus::Closed || !state.heads[ends[k].from] || !state.heads[ends[k].to]) {
            ends[k] = {};
        }
    }
    return {state.heads.size(), std::move(ends)};
}

} // namespace pipewright
