#pragma once

#include "design/toolkit/relaxation.h"

namespace pipewright {

/// A design that misses by least spends without end on limits that it cannot meet. This gives those up, and puts in
/// its place the cheapest design for the rest. The status and the diagnosis stay, unless that design meets them all.
void cheapenNearestMiss(const Problem& problem, Run& run, const DesignMethod& method, DesignResult& result);

} // namespace pipewright
