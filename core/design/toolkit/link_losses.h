#pragma once

#include "hydraulics/laws/head_loss.h"

// A network's links and sources as they stand at time zero, outside any solver.
namespace pipewright {

double startingSpeed(const Network& network, const Pump& pump);

/// The head lost in a link that is not closed; negative in a pump. A valve that regulates counts as fully open.
HeadLoss existingLoss(const Network& network, int link, double flow);

/// A source's head for each metre of its level: the factor of its head pattern.
double headPerLevel(const Network& network, int node);

} // namespace pipewright
