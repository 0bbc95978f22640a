#pragma once

#include "hydraulics/steady/steady_solver.h"

// A network with every tap shut.
namespace pipewright {

/// Valves and check valves may never settle without any flow. The solver is then left with a trickle of the demands.
AnalysisStatus solveAtRest(SteadySolver& solver, const Network& network);

/// Where nothing flows, the solver leaves the links of full tanks and of valves shut, and the junctions behind them
/// without a head. Those still stand under whatever could reach them, so this gives each the highest such head.
/// `network` has the loading's closed links.
void fillShutInHeads(const Network& network, HydraulicState& state);

} // namespace pipewright
