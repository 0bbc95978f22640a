#pragma once

namespace pipewright {

class Workbench;

/// Adds Export Report, and the exports of schedules, the comparison, the map and the designed network.
void installReport(Workbench& workbench);

} // namespace pipewright
