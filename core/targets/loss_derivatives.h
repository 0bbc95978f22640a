#pragma once

#include "model/network.h"
#include "model/targets.h"

namespace pipewright {

/// The derivative of a link's head loss by one of its parameters, at a fixed flow. A pump's head is that of its
/// one-point curve. A valve that holds a pressure or a flow has no law of loss, and gives zero.
double lossDerivative(const Network& network, int link, Parameter parameter, double flow);

/// The power of a parameter in which head loss is nearly linear; zero for one that adds to it and may be zero.
double linearizingPower(Parameter parameter, HeadLossFormula formula);

} // namespace pipewright
