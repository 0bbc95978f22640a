#pragma once

#include "design/run.h"

namespace pipewright {

/// Why the tree method cannot take a problem. Nothing if it can.
std::optional<std::string> whyNotTree(const Problem& problem);

/// Designs a branched network by decomposition and dynamic-programming aggregation, with one size for each pipe.
/// The result is Optimal, or has a lower bound; where the brief allows split pipes it claims neither.
DesignResult designTree(const Problem& problem, Run& run);

} // namespace pipewright
