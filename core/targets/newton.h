#pragma once

#include "targets/bordered_system.h"
#include "targets/target_model.h"

#include <stop_token>

namespace pipewright {

struct NewtonOutcome {
    std::optional<TargetState> state; // Where it converged, with values that a real network can have.
    int steps = 0;
    NewtonStep first; // Tells what influences what at the start.
    int strayed = 0;  // The unknown that left its range, or else moved the most.
};

/// Newton's method on flows, heads and unknowns together, with the statuses held.
NewtonOutcome solveByNewton(const TargetModel& model, TargetState state, const std::vector<double>& goals,
                            const std::stop_token& stop);

/// A typical change of a quantity, by which its errors are judged.
double typicalChange(TargetQuantity quantity);

} // namespace pipewright
