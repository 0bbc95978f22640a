#pragma once

#include "design/link_losses.h"
#include "design/problem.h"
#include "graph/graph.h"

// What a problem's parts lose and cost once their flows are known.
namespace pipewright {

/// The links that can carry water: those that are open, and the optional pipes.
Graph openLinks(const Problem& problem);

/// What keeps one set of flows from following from the demands, as a clause such as "junction J1 has an emitter".
std::optional<std::string> whyFlowsCannotBeFixed(const Problem& problem);

/// The head lost from a pipe's first node to its second when it is built one way. A twin shares the flow.
/// Nothing if what is laid would break a limit on flow, velocity or gradient.
std::optional<double> lossWithinLimits(const Problem& problem, const LoadCase& loadCase, int link,
                                       const PipeOption& option, double flow);

/// The highest head that an option's pressure class allows at a node.
double classHead(const Node& node, const PipeOption& option);

/// A cost in the design's total, and its derivative by head.
struct HeadCost {
    double cost = 0;
    double slope = 0;
};

/// Convex in the head.
HeadCost pumpCost(const Problem& problem, const PumpRule& rule, const DutyPoint& duty);

/// The least head of a pump's range that still makes a pump curve.
double lowestHead(const PumpRule& rule);

} // namespace pipewright
