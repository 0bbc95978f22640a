#pragma once

#include "design/options.h"
#include "model/scenario.h"

namespace pipewright {

/// Runs the chosen method and verifies its answer. Throws an InputError if the scenario is faulty or the method
/// cannot take it.
DesignResult design(const Scenario& scenario, const DesignOptions& options = {});

} // namespace pipewright
