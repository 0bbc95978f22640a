#pragma once

namespace pipewright {

class Workbench;

/// Adds the inspector, the tables, the problems list, and the editors of curves and patterns.
void installPanels(Workbench& workbench);

} // namespace pipewright
