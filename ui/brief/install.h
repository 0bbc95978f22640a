#pragma once

// Saying what a design must meet and may use: limits, loadings, catalogs, rules for pipes, pumps and sources, and
// economics.
namespace pipewright {

class Workbench;

/// Adds the brief with the design's summary, the loadings, the catalog editor, and the tools for fires, bursts and
/// demands. Call installPanels() first.
void installBrief(Workbench& workbench);

} // namespace pipewright
