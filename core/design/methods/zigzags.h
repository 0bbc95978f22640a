#pragma once

#include "model/design.h"
#include "model/scenario.h"

namespace pipewright {

/// Where two pipes of a branch can trade sizes, or take the same one, at no cost and within the limits, puts the wider
/// upstream. The design must be feasible, and keeps its cost.
Design withoutZigzags(const Scenario& scenario, Design design);

} // namespace pipewright
