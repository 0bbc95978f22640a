#pragma once

namespace pipewright {

class Workbench;

/// Adds the Charts tab with the charts of the design and its search.
void installCharts(Workbench& workbench);

} // namespace pipewright
