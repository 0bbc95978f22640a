#pragma once

#include "design/auto/evaluator.h"
#include "design/run.h"

namespace pipewright::search {

/// Whether every design can be solved within a fraction of a second.
bool isSmallEnoughToEnumerate(const SearchSpace& space);

/// Offers the best of all designs. Returns whether that proves it best: each cheaper one was solved, and failed.
bool enumerate(Evaluator& evaluator, Run& run);

} // namespace pipewright::search
