#pragma once

#include "design/auto/budget.h"
#include "design/auto/evaluator.h"
#include "design/auto/random.h"

namespace pipewright::search {

/// Large pipes are cheaper for each litre, so a cheap design is nearly a tree with its loops closed by small pipes.
/// This takes the spanning forest of the evaluator's candidate, anneals it by exchanging chords until the share `until`
/// of the budget is used, and sizes it. The evaluator is left holding that design, which may miss limits slightly.
void startFromTree(Evaluator& evaluator, double heat, double until, Budget& budget, Random& random);

} // namespace pipewright::search
