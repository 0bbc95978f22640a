#pragma once

#include "canvas/map_content.h"
#include "study/design_changes.h"

namespace pipewright {

/// The map of the outcome's loading with this name, or else of its first.
MapContent mapOf(const Outcome& outcome, const std::string& loading);

/// Such as "Pipes: 2 added, 14 larger".
QString differenceSummary(const DesignChanges& changes);

/// Marks the pipes that are added, removed, larger and smaller than in `reference`, and the change in each pressure.
StyleOverrides differenceStyle(const DesignChanges& changes, const Outcome& reference);

} // namespace pipewright
