#pragma once

#include "design/problem.h"
#include "design/toolkit/link_losses.h"

// What a problem's parts lose and cost once their flows are known.
namespace pipewright {

/// What keeps one set of flows from following from the demands, as a clause such as "junction J1 has an emitter".
std::optional<std::string> whyFlowsCannotBeFixed(const Problem& problem);

/// The head lost from a pipe's first node to its second when it is built one way. A twin shares the flow.
/// Nothing if what is laid would break a limit on flow, velocity or gradient.
std::optional<double> lossWithinLimits(const Problem& problem, const LoadCase& loadCase, int link,
                                       const PipeOption& option, double flow);

} // namespace pipewright
