#pragma once

#include "design/auto/budget.h"
#include "design/auto/evaluator.h"

namespace pipewright::search {

struct StepOptions {
    bool splitPipes = false;
    double radius = 0; // The share by which each flow may change.
};

/// The cheapest candidate on the tangents of the evaluator's last solution, for all load cases together: a linear
/// program in which limits can be broken at a steep price. Nothing if that fails or is stopped.
std::optional<Candidate> linearStep(Evaluator& evaluator, const StepOptions& options, Allowance& allowance);

} // namespace pipewright::search
