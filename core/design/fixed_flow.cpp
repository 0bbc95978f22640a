#include "design/fixed_flow.h"

#include "design/pricing.h"
#include "graph/forest.h"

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

bool mayActAtStart(const Control& control, const Network& network) {
    constexpr Seconds kDay = 86400;
    if (!control.enabled || control.trigger == ControlTrigger::Time) {
        return control.enabled && control.time == 0;
    }
    if (control.trigger == ControlTrigger::ClockTime) {
        return control.time % kDay == network.settings.times.startClockTime % kDay;
    }
    const Node& node = *findById(network.nodes, control.node);
    const double above = node.tank.initialLevel - control.level;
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
        if (!graph.has(pump.link) || startingSpeed(network, network.links[pump.link].pump) != 1) {
            return fmt::format("pump {} is to be designed and does not run at full speed", network.links[pump.link].id);
        }
    }
    return std::nullopt;
}

} // namespace

Graph openLinks(const Problem& problem) {
    std::vector<LinkEnds> ends = problem.ends;
    for (std::size_t k = 0; k < ends.size(); ++k) {
        if (problem.network().links[k].status == LinkStatus::Closed) {
            ends[k] = {};
        }
    }
    for (const PipeDecision& pipe : problem.pipes) {
        if (pipe.action == PipeAction::Optional) {
            ends[pipe.link] = problem.ends[pipe.link];
        }
    }
    return {problem.network().nodes.size(), std::move(ends)};
}

std::optional<std::string> whyFlowsCannotBeFixed(const Problem& problem) {
    const Network& network = problem.network();
    if (problem.loadCases.size() > 1) {
        return fmt::format("the brief has {} loadings", problem.loadCases.size());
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
        if (mayActAtStart(control, network)) {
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
    const double area = boreArea(option.shape.diameter);
    const bool holds = std::abs(flow) >= std::max(loadCase.minFlow, loadCase.minVelocity * area) * (1 - kTypingSlack) &&
                       std::abs(flow) <= loadCase.maxVelocity * area * (1 + kTypingSlack) &&
                       std::abs(loss) <= loadCase.maxGradient * option.shape.length;
    return holds || !option.isLaid() ? std::optional(loss) : std::nullopt;
}

double classHead(const Node& node, const PipeOption& option) {
    return node.type == NodeType::Junction ? node.elevation + option.maxPressure : kUnlimited;
}

HeadCost pumpCost(const Problem& problem, const PumpRule& rule, const DutyPoint& duty) {
    const double factor = problem.brief().capitalFactor;
    const double cost = factor * pumpCapital(rule, duty) + pumpEnergyCost(rule, duty);
    PumpRule linear = rule;
    linear.impeller.reset();
    const DutyPoint oneMetre{1, duty.flow};
    const double perMetre = factor * pumpCapital(linear, oneMetre) + pumpEnergyCost(linear, oneMetre);
    // The impeller's diameter, and so its cost, is a power of the head.
    const double impellerPower = rule.impeller ? -rule.impeller->costExponent / 4 : 0;
    return {cost, perMetre + impellerPower * (cost / duty.head - perMetre)};
}

double lowestHead(const PumpRule& rule) {
    return std::max(rule.minHead, std::min(rule.maxHead, 0.01));
}

} // namespace pipewright
