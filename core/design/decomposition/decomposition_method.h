#pragma once

#include "design/run.h"

// The method of Kessler and Shamir (1991), which solves two models in turn until the flows repeat.
// FQ (fixed_flow_program.h): for fixed flows, a linear program over the lengths x of each size, and the heads:
//     minimise Σ cost·x,  with Σ x = length and Σ gradient·x = hᵢ − hⱼ in each pipe.
// FH (fixed_head_model.h): for fixed heads a pipe costs a·Q^b with b < 1, so the cheapest flows are those of a tree.
namespace pipewright {

/// Why the decomposition method cannot take a problem. Nothing if it can.
std::optional<std::string> whyNotDecomposition(const Problem& problem);

/// Throws an InputError if the brief's start flows do not balance the demands.
DesignResult designByDecomposition(const Problem& problem, Run& run);

} // namespace pipewright
