#pragma once

// Reading and editing the elements of the active variant. The inspector and the tables both show the attributes of
// attributes.h, which join inputs, design and results.
namespace pipewright {

class Workbench;

/// Adds the inspector, the tables, the problems list, and the editors of curves and patterns.
void installPanels(Workbench& workbench);

} // namespace pipewright
