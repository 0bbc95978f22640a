#pragma once

#include "model/scenario.h"

namespace pipewright {

/// Adds a loading with the demands that the patterns give at a time, and returns its name.
/// Where every demand has changed in the same proportion it is a multiplier, which follows later edits of the demands.
std::string addLoadingAt(Scenario& scenario, Seconds time);

} // namespace pipewright
