#pragma once

#include "model/brief.h"
#include "model/network.h"

// What a project starts from, so that it can be designed before any catalog has been typed.
namespace pipewright {

/// Every pipe is to be sized from a starter catalog, under customary limits.
Brief starterBrief(FlowUnit flowUnit, HeadLossFormula formula = HeadLossFormula::HazenWilliams);

/// The same for a network that was not drawn here. It picks a catalog that is large and strong enough, and asks for
/// pressure only where water is drawn.
Brief starterBriefFor(const Network& network);

} // namespace pipewright
