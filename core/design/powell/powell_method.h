#pragma once

#include "design/run.h"

namespace pipewright {

/// Why Powell's method cannot take a problem. Nothing if it can.
std::optional<std::string> whyNotPowell(const Problem& problem);

/// Sarbu's method: Powell's conjugate directions over continuous diameters and heads, then rounding and repair.
DesignResult designByPowell(const Problem& problem, Run& run);

} // namespace pipewright
