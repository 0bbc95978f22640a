#pragma once

#include "study/metrics.h"

#include <stop_token>

namespace pipewright {

/// Closes each pipe in turn under the first loading. Gives the greatest demand that is then cut off or below its least
/// pressure (zero where it has none), and that pipe. Empty if it is stopped.
std::optional<Extreme> worstPipeFailure(const Scenario& scenario, const Verification& verification,
                                        std::stop_token stop = {});

} // namespace pipewright
