#pragma once

#include "canvas/map_content.h"
#include "study/outcome.h"

namespace pipewright {

/// The map of the outcome's loading with this name, or else of its first.
MapContent mapOf(const Outcome& outcome, const std::string& loading);

/// Such as "Pipes: 2 added, 14 larger".
QString differenceSummary(const Outcome& reference, const Outcome& other);

/// Marks on `other` the pipes that are added, removed, larger and smaller than in `reference`, and the change in
/// each junction's pressure.
StyleOverrides differenceStyle(const Outcome& reference, const Outcome& other, const std::string& loading);

} // namespace pipewright
