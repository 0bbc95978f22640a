#pragma once

// The dialogs over io/gis. An import is shown as a proposal, which the user may accept as one undo step.
namespace pipewright {

class Workbench;

/// Imports of tables, map layers, elevations and a background image, and the export to GIS and CAD.
void installExchange(Workbench& bench);

} // namespace pipewright
