#pragma once

#include "model/design.h"
#include "model/scenario.h"
#include "model/targets.h"

#include <stop_token>

namespace pipewright {

enum class TargetStatus { Solved, NoInfluence, OutOfReach, NotConverged, Cancelled };

struct TargetSolution {
    TargetStatus status = TargetStatus::Solved;
    int iterations = 0;                  // Newton steps from the analysed state.
    bool isMetAlready = false;           // The network needs no change.
    std::vector<double> values;          // In the order of the unknowns. Empty unless solved.
    Network network;                     // The scenario's, with the values in it if solved.
    std::vector<Diagnostic> diagnostics; // Why it failed.
};

/// Boulos and Altman's explicit method. Each target adds an equation and each unknown a column, and Newton's method
/// finds the flows, the heads and the unknowns together. It works on the network with `design` built into it.
/// Throws an InputError if the network is not valid, or the targets do not fit it.
TargetSolution solveTargets(const Scenario& scenario, const Design& design, const Targets& targets,
                            const std::stop_token& stop = {});

/// Each target or unknown that does not fit the scenario, and a mismatch in their numbers.
std::vector<Diagnostic> validateTargets(const Scenario& scenario, const Design& design, const Targets& targets);

} // namespace pipewright
