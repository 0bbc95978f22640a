#pragma once

#include "model/network.h"

// What a new element starts with.
namespace pipewright {

/// Whichever of the two is a round number in the network's units, in metres.
double roundHeight(const Network& network, double metres, double feet);

Tank usualTank(const Network& network);

/// Of a new plastic or lined pipe.
double usualRoughness(HeadLossFormula formula);

} // namespace pipewright
