#pragma once

namespace pipewright {

class Workbench;

/// Adds the views of the published methods, and the "Solve for" panel.
void installSolvers(Workbench& workbench);

} // namespace pipewright
