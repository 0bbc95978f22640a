#pragma once

#include "model/design.h"
#include "model/scenario.h"
#include "model/targets.h"

#include <stop_token>

// Finds the parameters θ that give stated heads, pressures, flows or velocities. The method is from P. Boulos and
// T. Altman, "A graph-theoretic approach to explicit nonlinear pipe network optimization" (1991).
// The variables are θ and the flows Q, on which the losses Ψ depend. A breadth-first tree from a datum source gives the
// fundamental circuits and pseudo-circuits Γ, and each node's path Φ. Newton's method solves
//
//   Λ·Q + q = 0               continuity at each junction, whose demand is q
//   Γ·Ψ(Q, θ) = ΔH            energy round each circuit; ΔH is the fall of grade along a pseudo-circuit
//   Φⱼ·Ψ(Q, θ) = H₀ − Hⱼ      for a target head Hⱼ, with H₀ that of the datum
//   Qₖ = ρₖ                   for a target flow ρₖ
//
// An active valve adds its loss to θ, and its setting to the targets.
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

/// Works on the network with `design` built into it.
/// Throws an InputError if the network is not valid, or the targets do not fit it.
TargetSolution solveTargets(const Scenario& scenario, const Design& design, const Targets& targets,
                            const std::stop_token& stop = {});

/// Each target or unknown that does not fit the scenario, and a mismatch in their numbers.
std::vector<Diagnostic> validateTargets(const Scenario& scenario, const Design& design, const Targets& targets);

} // namespace pipewright
