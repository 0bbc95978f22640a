#include "design/decomposition/fixed_head_model.h"

#include "design/decomposition/concave_flow.h"
#include "design/toolkit/designed_pumps.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kLeastGradient = 1e-9;
constexpr double kLeastPumpFlow = 1e-4;

/// The paper's equation 13. The head-loss law is taken as a power of flow and diameter about a middling size at 1 m/s.
Arc pipeArc(const Problem& problem, const PipeDecision& pipe, LinkEnds downhill, double drop) {
    const HydraulicOptions& hydraulics = problem.network().settings.hydraulics;
    PipeShape shape = pipe.options[pipe.options.size() / 2].shape;
    const double diameter = shape.diameter;
    const double flow = boreArea(diameter);
    const HeadLoss reference = PipeLaw(hydraulics, shape).at(flow);
    shape.diameter *= 2;
    const double flowPower = reference.gradient * flow / reference.loss;
    const double diameterPower = std::log2(reference.loss / PipeLaw(hydraulics, shape).at(flow).loss);

    const CostLaw law = fitCostLaw(pipe);
    const double neededDiameter =
        diameter * std::pow(reference.loss / std::max(drop, kLeastGradient * shape.length), 1 / diameterPower);
    const double cost =
        problem.brief().capitalFactor * shape.length * law.coefficient * std::pow(neededDiameter, law.exponent);
    const double exponent = std::min(law.exponent * flowPower / diameterPower, 1.0);
    const double least = leastFlow(problem, pipe);
    const double most = pipeRange(problem.loadCases.front(), pipe.options.back().shape).mostFlow;
    return {downhill, least, std::max(least, most), cost / std::pow(flow, exponent), exponent};
}

/// The paper's equation 14: the impeller's cost is a power of the flow, and the rest is linear in it.
Arc pumpArc(const Problem& problem, const PumpDecision& pump, double gain) {
    const DutyPoint unitFlow{std::clamp(gain, lowestHead(pump.rule), pump.rule.maxHead), 1};
    PumpRule plain = pump.rule;
    plain.impeller.reset();
    Arc arc{
        .ends = problem.ends[pump.link], .least = kLeastPumpFlow, .linear = pumpCost(problem, plain, unitFlow).cost};
    if (pump.rule.impeller) {
        arc.scale = pumpCost(problem, pump.rule, unitFlow).cost - arc.linear;
        arc.exponent = std::clamp(pump.rule.impeller->costExponent / 2, 0.01, 1.0);
    }
    return arc;
}

/// Water runs downhill, unless a check valve or level ends say otherwise.
bool runsForwards(const Link& link, double drop, double lastFlow) {
    return link.checkValve || (std::abs(drop) > 1e-7 ? drop > 0 : lastFlow >= 0);
}

} // namespace

CostLaw fitCostLaw(const PipeDecision& pipe) {
    std::vector<Point> logs;
    Point mean;
    for (const PipeOption& option : pipe.options) {
        if (option.isLaid() && option.cost > 0) {
            logs.push_back({std::log(option.shape.diameter), std::log(option.cost / option.shape.length)});
        }
    }
    if (logs.empty()) {
        return {};
    }
    for (const Point& point : logs) {
        mean = {mean.x + point.x / std::ssize(logs), mean.y + point.y / std::ssize(logs)};
    }
    double spread = 0;
    double together = 0;
    for (const Point& point : logs) {
        spread += (point.x - mean.x) * (point.x - mean.x);
        together += (point.x - mean.x) * (point.y - mean.y);
    }
    const double exponent = spread > 1e-12 ? std::max(together / spread, 0.1) : 1;
    return {std::exp(mean.y - exponent * mean.x), exponent};
}

double leastFlow(const Problem& problem, const PipeDecision& pipe) {
    const PipeOption& smallest = pipe.options.front();
    return smallest.isLaid() ? pipeRange(problem.loadCases.front(), smallest.shape).leastFlow : 0;
}

std::optional<FlowDistribution> solveFixedHeads(const Problem& problem, std::span<const double> heads,
                                                const FlowDistribution& last, bool fromLastTree,
                                                const std::function<bool()>& mustStop) {
    ConcaveFlowProblem flow{.arcs = std::vector<Arc>(problem.ends.size()),
                            .demands = problem.loadCases.front().demands,
                            .sources = sourceNodes(problem.network()),
                            .startTree = fromLastTree ? last.inTree : std::vector<bool>{},
                            .mustStop = mustStop};
    std::vector<double> directions(problem.ends.size()); // Zero for a link that keeps its flow.
    for (const PipeDecision& pipe : problem.pipes) {
        const auto [from, to] = problem.ends[pipe.link];
        const double drop = heads[from] - heads[to];
        if (last.pattern.statuses[pipe.link] != LinkStatus::Closed) {
            const bool forwards = runsForwards(problem.network().links[pipe.link], drop, last.pattern.flows[pipe.link]);
            directions[pipe.link] = forwards ? 1 : -1;
            flow.arcs[pipe.link] =
                pipeArc(problem, pipe, forwards ? LinkEnds{from, to} : LinkEnds{to, from}, forwards ? drop : -drop);
        }
    }
    for (const PumpDecision& pump : problem.pumps) {
        if (const auto [from, to] = problem.ends[pump.link]; !pump.rule.flow) {
            directions[pump.link] = 1;
            flow.arcs[pump.link] = pumpArc(problem, pump, heads[to] - heads[from]);
        }
    }
    for (std::size_t link = 0; link < directions.size(); ++link) {
        if (directions[link] == 0) {
            flow.demands[problem.ends[link].from] += last.pattern.flows[link];
            flow.demands[problem.ends[link].to] -= last.pattern.flows[link];
        }
    }
    auto cheapest = minimizeConcaveFlow(std::move(flow));
    if (!cheapest) {
        return std::nullopt;
    }
    FlowDistribution next{last.pattern, std::move(cheapest->inTree)};
    for (std::size_t link = 0; link < directions.size(); ++link) {
        if (directions[link] != 0) {
            next.pattern.flows[link] = directions[link] * cheapest->flows[link];
        }
    }
    return next;
}

} // namespace pipewright
