#pragma once

#include "design/run.h"

// Our own method: a population of designs, improved by simulated annealing on
//     energy = cost + weight · violation,
// where the violation is the sum of all misses in metres. search.h runs the tasks (task.h) that planner.h sets.
// starts/ makes first designs, annealing/ walks from them, and linear/ judges moves and refines what is continuous.
namespace pipewright {

/// Takes any problem, and chooses its strategy from the network's structure. See docs/automatic-method.md.
DesignResult designAutomatically(const Problem& problem, Run& run);

} // namespace pipewright
