#pragma once

#include "design/auto/evaluator.h"

namespace pipewright::search {

/// A proof, as a sentence, that no design can work. It rests on the links that every design must send a known flow
/// through, and on water not running uphill. Nothing if that proves nothing.
/// The evaluator must have solved the largest candidate.
std::optional<std::string> proveInfeasible(const Evaluator& evaluator);

} // namespace pipewright::search
