#pragma once

#include "design/auto/budget.h"
#include "design/auto/evaluator.h"

namespace pipewright::search {

/// Improves the continuous part of the evaluator's candidate by successive linear programs: pump heads and source
/// levels and, if `splitPipes`, the lengths of segments. Returns the best candidate, which may be the start.
Scored refine(Evaluator& evaluator, bool splitPipes, Budget& budget);

} // namespace pipewright::search
