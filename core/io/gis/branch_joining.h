#pragma once

#include "editing/id_source.h"
#include "io/gis/place_index.h"

#include <set>
#include <span>

namespace pipewright {

/// Where a line is to be cut at a node.
struct Cut {
    double along = 0;
    std::size_t nextVertex = 0;
    std::size_t node = 0;
};

/// The nodes within `reach` of a line, in order from its start, but for those at its ends.
std::vector<Cut> nodesAlong(std::span<const Point> path, const PlaceIndex& places, double reach);

/// Where one of `ends` lies within `reach` of one of the first `mainCount` links, splits that pipe and joins the end
/// to it. Returns how many were joined.
int joinBranches(Scenario& scenario, IdSource& ids, std::set<std::string> ends, std::size_t mainCount, double reach);

} // namespace pipewright
