#pragma once

// Working with variants: making and switching them, designing them in turn, and setting their maps and figures side by
// side.
namespace pipewright {

class Workbench;

/// Adds the list of variants with its commands, the chooser in the toolbar, and Compare.
void installCompare(Workbench& workbench);

} // namespace pipewright
