#pragma once

#include "design/limits/load_case.h"

// The network as it is before any new pipe is laid.
namespace pipewright {

/// The scenario's network with the pipes that are to be sized, or are optional, out of service.
Network existingNetwork(const Scenario& scenario);

struct ExistingPressure {
    int junction = 0;
    std::optional<double> pressure; // Empty where no water arrives.
    bool fails = false;
};

/// The junctions that existing pipes reach, under a loading without its fire or burst. None if it cannot be solved.
std::vector<ExistingPressure> existingPressures(const Scenario& scenario, const Loading& loading);

/// Those that fail, by rising position, if the brief excuses them.
std::vector<int> excusedJunctions(const Scenario& scenario, const Loading& loading);

} // namespace pipewright
