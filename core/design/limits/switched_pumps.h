#pragma once

#include "model/network.h"

namespace pipewright {

enum class PumpSwitches { ByTime, Any };

/// Runs each pump that its pattern, or a control or rule of this kind, starts at some hour, at the greatest speed that
/// they give it. Returns whether there was one.
bool runSwitchedPumps(Network& network, PumpSwitches switches);

} // namespace pipewright
