#pragma once

#include "model/network.h"
#include "model/targets.h"
#include "model/units.h"

namespace pipewright {

bool hasParameter(const Node& node, Parameter parameter);
bool hasParameter(const Link& link, Parameter parameter);

/// The value that the network stores. Pump head is not stored, nor is the power of a pump with a curve: those are zero.
double storedValue(const Network& network, Parameter parameter, int element);

/// A pump that is given a head gets the one-point curve through that head and `dutyFlow`.
/// A tank's level changes within its range; beyond that, the whole tank moves.
void setParameter(Network& network, Parameter parameter, int element, double value, double dutyFlow);

/// The least and the most, generously: no real part lies beyond them.
std::pair<double, double> physicalRange(Parameter parameter, HeadLossFormula formula);

/// The derivative of a link's head loss by one of its parameters, at a fixed flow. A pump's head is that of its
/// one-point curve. A valve that holds a pressure or a flow has no law of loss, and gives zero.
double lossDerivative(const Network& network, int link, Parameter parameter, double flow);

/// The power of a parameter in which head loss is nearly linear; zero for one that adds to it and may be zero.
double linearizingPower(Parameter parameter, HeadLossFormula formula);

/// What an unknown's value measures. The unknown must be valid for the network.
Quantity quantityOf(const Unknown& unknown, const Network& network);
Quantity quantityOf(TargetQuantity quantity);

/// Such as "pump speed".
std::string_view labelOf(Parameter parameter);
std::string_view labelOf(TargetQuantity quantity);

/// Such as "the diameter of pipe 3" and "the head at node 10".
std::string describe(const Unknown& unknown);
std::string describe(const Target& target);

} // namespace pipewright
