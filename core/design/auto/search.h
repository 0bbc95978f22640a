#pragma once

#include "design/auto/evaluator.h"
#include "design/run.h"

namespace pipewright::search {

/// Runs the planner's tasks on all threads, offering designs to the run, for a share of the run's effort or until that
/// share of its time limit. `evaluator` is copied for each task.
void runSearch(const Evaluator& evaluator, Run& run, double share, const std::optional<Design>& start);

} // namespace pipewright::search
