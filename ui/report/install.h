#pragma once

// What is handed on to others: the PDF report, laid out from the figures of core/study, and the exports of a design.
namespace pipewright {

class Workbench;

/// Adds Export Report, and the exports of schedules, the comparison, the map and the designed network.
void installReport(Workbench& workbench);

} // namespace pipewright
