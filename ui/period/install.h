#pragma once

// Extended-period simulation: running the built network through time, and showing any moment of it on the map.
namespace pipewright {

class Workbench;

/// Adds the simulation of a period: its action, time slider, charts and energy table, and the editors of its
/// times, controls and rules.
void installPeriod(Workbench& workbench);

} // namespace pipewright
