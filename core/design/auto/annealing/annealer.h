#pragma once

#include "design/auto/annealing/penalty.h"
#include "design/auto/budget.h"
#include "design/auto/random.h"

namespace pipewright::search {

struct Cooling {
    double hot = 0; // Both are shares of the mean cost of a pipe.
    double cold = 0;
    std::vector<int> focus;        // The pipes that moves start at.
    double knownCost = kUnlimited; // Of a good design, which sets the mean cost before the walk has found one.
    double until = 1;              // The share of the budget at which it ends.
};

/// Simulated annealing from the evaluator's candidate, with moves judged on the linearised network. A move that adds
/// ΔE is taken with the chance exp(−ΔE/T) (Metropolis's rule), and T falls geometrically from hot to cold.
/// Returns the best design that it solved exactly. `onBetter` is called while the evaluator holds a new best one.
Scored anneal(Evaluator& evaluator, const Cooling& cooling, Penalty& penalty, Budget& budget, Random& random,
              const std::function<void(const Score&)>& onBetter);

} // namespace pipewright::search
