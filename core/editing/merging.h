#pragma once

#include "model/scenario.h"

namespace pipewright {

/// Makes one node of two, at the place of `onto`, and returns its ID. A source outlives a junction. Demands add up,
/// the stricter limits hold, and links between the two go. Throws an InputError if a demand would be lost.
std::string mergeNodes(Scenario& scenario, const std::string& moved, const std::string& onto);

} // namespace pipewright
