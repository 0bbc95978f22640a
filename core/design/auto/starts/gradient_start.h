#pragma once

#include "design/auto/budget.h"
#include "design/auto/evaluator.h"

namespace pipewright::search {

/// Gives each pipe the smallest size that keeps under one hydraulic gradient, and searches for the steepest gradient
/// that works. Every pipe changes at once, so this needs few solves however large the network is.
/// The evaluator is left holding the best design, and holds each better one while `onBetter` is called.
void startFromGradient(Evaluator& evaluator, Budget& budget, const std::function<void(const Score&)>& onBetter);

} // namespace pipewright::search
