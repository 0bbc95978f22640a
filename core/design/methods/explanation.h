#pragma once

#include "model/design.h"
#include "model/scenario.h"

namespace pipewright {

/// Adds the limits that even the design which comes nearest fails, and what would mend them.
void diagnose(const Scenario& scenario, const Design& nearest, DesignResult& result);

/// Adds the cautions and the excused junctions and, to a usable result, the limits that bind.
void explain(const Scenario& scenario, DesignResult& result);

} // namespace pipewright
