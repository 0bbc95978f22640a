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
/// Its variables are the changes δh and δQ, and the shares x of each pipe's length by size. Its rows are
///     Σ δQ = 0 at each junction,  δhᵢ − δhⱼ = δQ/g + Σ δx·loss along each link,  Σ x = 1 for each pipe.
std::optional<Candidate> linearStep(Evaluator& evaluator, const StepOptions& options, Budget& budget);

} // namespace pipewright::search
