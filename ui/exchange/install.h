#pragma once

namespace pipewright {

class Workbench;

/// Imports of tables, map layers, elevations and a background image, and the export to GIS and CAD.
void installExchange(Workbench& bench);

} // namespace pipewright
