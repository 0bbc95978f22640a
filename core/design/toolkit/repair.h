#pragma once

#include "design/run.h"
#include "design/toolkit/trial_network.h"

namespace pipewright {

/// Mends a candidate that rounding has spoilt: takes the steps that ease the limits most for their cost until all hold,
/// then gives back each size and metre of head that is not needed. Offers the outcome to the run, and returns
/// whether it is feasible.
bool repairAndOffer(const Problem& problem, TrialNetwork& network, Candidate candidate, Run& run);

} // namespace pipewright
