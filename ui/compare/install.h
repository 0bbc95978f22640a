#pragma once

namespace pipewright {

class Workbench;

/// Adds the list of variants with its commands, the chooser in the toolbar, and Compare.
void installCompare(Workbench& workbench);

} // namespace pipewright
