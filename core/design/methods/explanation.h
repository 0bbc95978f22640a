#pragma once

#include "model/design.h"
#include "model/scenario.h"

namespace pipewright {

/// Adds the limits that bind to a usable result; to any other, the limits that fail and what would mend them.
void explain(const Scenario& scenario, DesignResult& result);

} // namespace pipewright
