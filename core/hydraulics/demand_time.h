#pragma once

#include "model/scenario.h"

// The demands of a network at a chosen step of its patterns.
namespace pipewright {

/// When each step of the patterns begins, within the duration or the first day and until they all repeat.
std::vector<Seconds> patternTimes(const Network& network);

/// The first of those with the greatest total demand.
Seconds peakTime(const Network& network);

/// By node, with the network's multiplier. Zero at sources.
std::vector<double> demandsAt(const Network& network, const DemandTime& time);

/// The same, as the mean over the first day.
std::vector<double> meanDemands(const Network& network);

/// Without what some junctions put in.
double totalDrawn(const std::vector<double>& demands);

} // namespace pipewright
