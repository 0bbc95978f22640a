#pragma once

#include "editing/id_source.h"

#include <set>

namespace pipewright {

/// Where one of `ends` lies within `reach` of one of the first `mainCount` links, splits that pipe and joins the end
/// to it. Returns how many were joined.
int joinBranches(Scenario& scenario, IdSource& ids, std::set<std::string> ends, std::size_t mainCount, double reach);

} // namespace pipewright
