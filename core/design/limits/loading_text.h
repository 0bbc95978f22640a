#pragma once

#include "model/scenario.h"

// What a loading stands for, in plain words and in the network's units.
namespace pipewright {

/// What all junctions ask for, without a fire of `fireAtEach` and without what some of them put in.
double totalDemand(const Network& network, const Loading& loading);

/// The first of those with the most demand, not counting extra demands. Fires and bursts have easier limits, so they
/// are taken only in a brief that has nothing else.
std::size_t heaviestLoading(const Scenario& scenario);

/// Such as "Peak demand (7:00) × 1.2", "Base demand", "Demand at 0:00 (0.33 of base) × 1.8" or "No demand".
std::string demandText(const Network& network, const Loading& loading);

/// The rest, such as "tanks low; a fire of 32 L/s at each of 11 junctions". Empty if there is nothing to say.
std::string conditionsText(const Network& network, const Loading& loading);

/// All three: "Peak demand (7:00) × 1.2, 84.3 L/s in all; tanks low".
std::string loadingText(const Network& network, const Loading& loading);

} // namespace pipewright
