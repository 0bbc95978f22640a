#pragma once

#include "model/brief.h"
#include "model/network.h"

// What a project starts from, so that it can be designed before any catalog has been typed.
namespace pipewright {

/// Every pipe is to be sized from a starter catalog and a sensible smallest size up, under customary limits. They hold
/// at peak demand with tanks low, and with taps shut and tanks full.
Brief starterBrief(FlowUnit flowUnit, HeadLossFormula formula = HeadLossFormula::HazenWilliams);

/// The same for a network that was not drawn here, whose pipes all exist until some are declared new. It picks a
/// catalog that is large and strong enough, and where no water is drawn asks only that pressure is not negative.
Brief starterBriefFor(const Network& network);

} // namespace pipewright
