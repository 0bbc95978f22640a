#pragma once

#include "design/toolkit/candidate.h"
#include "hydraulics/steady/steady_solver.h"

// What every method needs to know of a pump whose head it chooses.
#include <algorithm>

namespace pipewright {

constexpr double kLeastDutyFlow = 1e-6; // A pump curve needs a flow above zero.

/// A cost in the design's total, and its derivative by head.
struct HeadCost {
    double cost = 0;
    double slope = 0;
};

/// Convex in the head.
HeadCost pumpCost(const Problem& problem, const PumpRule& rule, const DutyPoint& duty);

/// The least head of a pump's range that still makes a pump curve.
double lowestHead(const PumpRule& rule);

/// The share of its duty head that a designed pump gives at a share of its duty flow: EPANET's one-point curve.
constexpr double shareOfDutyHead(double shareOfDutyFlow) {
    return (4 - shareOfDutyFlow * shareOfDutyFlow) / 3;
}

/// Whether a loading takes a link out of service.
inline bool isClosedIn(const LoadCase& loadCase, const Link& link) {
    return std::ranges::count(loadCase.loading.closed, link.id) > 0;
}

/// A solver of `network` for each loading, without fires or bursts. In the first, pumps that follow the network are
/// closed, and their flows are drawn from one end and fed to the other.
std::vector<SteadySolver> solversByLoading(const Problem& problem, const Network& network);

} // namespace pipewright
