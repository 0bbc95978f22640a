#include "design/toolkit/fixed_flow.h"

#include "graph/forest.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

/// Lets a flow that was typed with a few decimals count as equal to its limit.
constexpr double kTypingSlack = 1e-6;

/// The part of a flow that takes the first of two parallel pipes.
double flowInFirst(const PipeLaw& first, const PipeLaw& second, double flow) {
    double part = flow / 2;
    for (int step = 0; step < 60; ++step) {
        const HeadLoss a = first.at(part);
        const HeadLoss b = second.at(flow - part);
        const double change = (b.loss - a.loss) / (a.gradient + b.gradient);
        part += change;
        if (std::abs(change) <= 1e-13 * std::abs(flow)) {
            break;
        }
    }
    return part;
}

bool mayActAtStart(const Control& control, const Network& network, const Loading& loading) {

    if (!control.enabled || control.trigger == ControlTrigger::Time) {
        return control.enabled && control.time == 0;
    }
    if (control.trigger == ControlTrigger::ClockTime) {
        return control.time % kSecondsPerDay == network.settings.times.startClockTime % kSecondsPerDay;
    }
    const Node& node = *findById(network.nodes, control.node);
    const double above = node.tank.initialLevel + levelShift(node, loading) - control.level;
    return node.type != NodeType::Tank || (control.trigger == ControlTrigger::Above ? above >= 0 : above <= 0);
}

std::optional<std::string> whySomePartIsIdle(const Problem& problem) {
    const Network& network = problem.network();
    const Graph graph = openLinks(problem);
    const Forest forest = breadthFirstForest(graph, sourceNodes(network));
    for (int node = 0; node < graph.nodeCount(); ++node) {
        if (!forest.reaches(node)) {
            return fmt::format("junction {} is cut off from every source", network.nodes[node].id);
        }
    }
    for (const PipeDecision& pipe : problem.pipes) {
        if (!graph.has(pipe.link)) {
            return fmt::format("pipe {} is closed and yet is to be designed", network.links[pipe.link].id);
        }
    }
    for (const PumpDecision& pump : problem.pumps) {
        if (!graph.has(pump.link) || startingSpeed(network, network.links[pump.link].pump) <= 0) {
            return fmt::format("pump {} is to be designed and is stopped", network.links[pump.link].id);
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<std::string> whyFlowsCannotBeFixed(const Problem& problem) {
    const Network& network = problem.network();
    if (problem.loadCases.size() > 1) {
        return fmt::format("the brief has {} loadings", problem.loadCases.size());
    }
    const Loading& loading = problem.loadCases.front().loading;
    if (problem.loadCases.front().hasIncidents()) {
        return loading.fireAtEach ? "the brief has a fire at each of several junctions" : "the brief has bursts";
    }
    if (!loading.closed.empty()) {
        return fmt::format("the loading closes link {}", loading.closed.front());
    }
    if (!loading.tanksRefill.empty()) {
        return fmt::format("tank {} must refill", loading.tanksRefill.front());
    }
    if (network.settings.hydraulics.pressureDriven) {
        return "the demands depend on pressure";
    }
    for (const Node& node : network.nodes) {
        if (node.type == NodeType::Junction && node.emitter > 0) {
            return fmt::format("junction {} has an emitter", node.id);
        }
    }
    for (const Control& control : network.settings.controls) {
        if (mayActAtStart(control, network, loading)) {
            return fmt::format("a control may switch link {}", control.action.link);
        }
    }
    return whySomePartIsIdle(problem);
}

std::optional<double> lossWithinLimits(const Problem& problem, const LoadCase& loadCase, int link,
                                       const PipeOption& option, double flow) {
    const HydraulicOptions& hydraulics = problem.network().settings.hydraulics;
    const PipeLaw law(hydraulics, option.shape);
    if (option.choice == PipeChoice::Parallel) {
        flow = flowInFirst(law, PipeLaw(hydraulics, shapeOf(problem.network().links[link])), flow);
    }
    const double loss = law.at(flow).loss;
    const PipeRange range = pipeRange(loadCase, option.shape);
    const bool holds = std::abs(flow) >= range.leastFlow * (1 - kTypingSlack) &&
                       std::abs(flow) <= range.mostFlow * (1 + kTypingSlack) && std::abs(loss) <= range.mostLoss;
    return holds || !option.isLaid() ? std::optional(loss) : std::nullopt;
}

} // namespace pipewright
