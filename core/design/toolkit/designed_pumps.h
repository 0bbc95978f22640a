#pragma once

#include "design/problem.h"
#include "hydraulics/steady/steady_solver.h"

// What every method needs to know of a pump whose head it chooses.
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

/// By pump decision: whether the network sets its head. That is so if its flow is fixed and both of its ends have a
/// source without it. In the first loading such a pump is just a flow from one end to the other.
std::vector<bool> pumpsOfSetHead(const Problem& problem);

/// A solver of `network` for each loading, with its demands. In the first, those pumps are closed, and their flows are
/// drawn from one end and fed to the other.
std::vector<SteadySolver> solversByLoading(const Problem& problem, const Network& network);

} // namespace pipewright
