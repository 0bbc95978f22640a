#pragma once

#include "design/run.h"

namespace pipewright {

/// Why the decomposition method cannot take a problem. Nothing if it can.
std::optional<std::string> whyNotDecomposition(const Problem& problem);

/// Kessler and Shamir's method: the best heads for fixed flows and the best flows for fixed heads, in turn.
/// Throws an InputError if the brief's start flows do not balance the demands.
DesignResult designByDecomposition(const Problem& problem, Run& run);

} // namespace pipewright
