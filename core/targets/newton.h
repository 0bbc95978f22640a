#pragma once

#include "targets/target_model.h"

#include <Eigen/Core>
#include <stop_token>

namespace pipewright {

/// A target and an unknown, by their positions.
struct Pairing {
    int target = 0;
    int unknown = 0;
};

struct NewtonStep {
    Eigen::VectorXd change;           // Of each unknown.
    std::optional<Pairing> powerless; // Set if the step is singular because this unknown cannot move this target.
    bool isDependent = false;         // It moves the target, but only as the other unknowns do.
    std::vector<int> targetOfUnknown; // The target that each unknown moves most.

    bool isSingular() const { return change.size() == 0; }
};

/// Solves influences·change = −misses. `scales` has a typical change of each of the user's unknowns, which come first:
/// it tells a weak influence from none.
NewtonStep solveForUnknowns(const Eigen::MatrixXd& influences, const Eigen::VectorXd& misses,
                            const Eigen::VectorXd& scales);

struct NewtonOutcome {
    std::optional<TargetState> state; // Where it converged, with values that a real network can have.
    int steps = 0;
    NewtonStep first; // Tells what influences what at the start.
    int strayed = 0;  // The unknown that left its range, or else moved the most.
};

/// Newton's method on the flows and the unknowns together, with the statuses held.
NewtonOutcome solveByNewton(const TargetModel& model, TargetState state, const Eigen::VectorXd& goals,
                            const std::stop_token& stop);

} // namespace pipewright
