#pragma once

#include "hydraulics/steady/topology.h"

namespace pipewright {

/// The junctions in an order of elimination that makes little fill: approximate minimum degree.
std::vector<int> fillReducingOrder(const Topology& topology);

} // namespace pipewright
