#pragma once

#include "model/design.h"
#include "model/scenario.h"

namespace pipewright::cli {

/// The verdict, the costs and what to build, in the network's own units.
std::string designSummary(const Scenario& scenario, const DesignResult& result);

std::string designJson(const DesignResult& result);

} // namespace pipewright::cli
