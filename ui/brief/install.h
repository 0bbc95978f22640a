#pragma once

namespace pipewright {

class Workbench;

/// Adds the brief with the design's summary, the catalog editor, and the tools for fire flows and demands.
/// Call installPanels() first.
void installBrief(Workbench& workbench);

} // namespace pipewright
