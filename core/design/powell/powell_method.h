#pragma once

#include "design/run.h"

// Sarbu's method: Powell's conjugate directions (minimizer.h) over continuous diameters and heads, on
//     cost + weight · Σ (miss / limit)²,
// with a full analysis for each evaluation. The paper ends there; rounding to the catalog and repair follow.
namespace pipewright {

/// Why Powell's method cannot take a problem. Nothing if it can.
std::optional<std::string> whyNotPowell(const Problem& problem);

DesignResult designByPowell(const Problem& problem, Run& run);

} // namespace pipewright
