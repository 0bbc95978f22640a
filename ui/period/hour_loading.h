#pragma once

#include "model/scenario.h"

namespace pipewright {

/// Adds a loading with the demands that the patterns give at a time, and returns its name.
std::string addLoadingAt(Scenario& scenario, Seconds time);

} // namespace pipewright
