#pragma once

#include "model/edit.h"

#include <set>

namespace pipewright {

/// Removes nodes and links with all that depends on them: the nodes' links, and their mentions in the brief, the
/// controls and the rules. IDs that are already gone from the network are still cleaned up after.
void forgetElements(Scenario& scenario, const std::set<std::string>& nodes, std::set<std::string> links);

} // namespace pipewright
