#pragma once

#include "model/scenario.h"

#include <set>

// Keeping the brief, the controls and the rules free of what the network no longer has.
namespace pipewright {

/// Removes nodes and links with all that depends on them: the nodes' links, and their mentions in the brief, the
/// controls and the rules. IDs that are already gone from the network are still cleaned up after.
void forgetElements(Scenario& scenario, const std::set<std::string>& nodes, std::set<std::string> links);

/// Drops the limits and demands of nodes that are no longer junctions, and the levels of those that have become so.
void fitBriefToNodeTypes(Scenario& scenario);

} // namespace pipewright
