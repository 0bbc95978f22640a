#include "design/decomposition/starting_points.h"

#include "model/units.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace pipewright {

Forest forestOf(const Problem& problem, const FlowDistribution& distribution) {
    std::vector<double> weights;
    for (std::size_t link = 0; link < problem.ends.size(); ++link) {
        const bool isClosed = distribution.pattern.statuses[link] == LinkStatus::Closed;
        const double byFlow = 1 / (1 + std::abs(distribution.pattern.flows[link]));
        weights.push_back(distribution.inTree[link] ? 0 : isClosed ? 3 : byFlow);
    }
    for (const PumpDecision& pump : problem.pumps) {
        weights[pump.link] = pump.rule.flow ? 2 : weights[pump.link];
    }
    return lightestForest(openLinks(problem), sourceNodes(problem.network()),
                          [&](int link, int) { return weights[link]; });
}

Candidate leanestEvenCandidate(const Problem& problem) {
    TrialNetwork network(problem);
    Candidate candidate = amplestCandidate(problem);
    Candidate leanest = candidate;
    double leastViolation = network.solve().violation;
    for (bool narrowed = true; narrowed;) {
        narrowed = false;
        for (std::size_t i = 0; i < problem.pipes.size(); ++i) {
            if (int& option = candidate.options[i]; option > 0 && problem.pipes[i].options[option - 1].isLaid()) {
                --option;
                narrowed = true;
            }
        }
        network.set(candidate);
        if (const double violation = network.solve().violation; violation <= leastViolation) {
            leastViolation = violation;
            leanest = candidate;
        }
    }
    return leanest;
}

StartingPoints::StartingPoints(const Problem& problem, const Candidate& candidate) : problem_(problem) {
    TrialNetwork network(problem);
    network.set(candidate);
    analysedDesign_ = designOf(problem, candidate, network.solve().duties);
    HydraulicState state = network.state();
    for (const std::optional<double>& head : state.heads) {
        analysedHeads_.push_back(head.value_or(0));
    }
    analysedFlows_ = {{std::move(state.flows), std::move(state.statuses)}, std::vector<bool>(problem.ends.size())};
    for (const PumpDecision& pump : problem.pumps) {
        analysedFlows_.pattern.flows[pump.link] = pump.rule.flow.value_or(analysedFlows_.pattern.flows[pump.link]);
        analysedFlows_.pattern.statuses[pump.link] = LinkStatus::Open;
    }
}

FlowDistribution StartingPoints::givenFlows() const {
    const Network& network = problem_.network();
    const NetworkIndex index(network);
    std::vector<std::optional<double>> given(network.links.size());
    for (const PumpDecision& pump : problem_.pumps) {
        given[pump.link] = pump.rule.flow;
    }
    for (const auto& [id, flow] : problem_.brief().startFlows) {
        given[index.link(id)] = flow;
    }
    FlowDistribution start = analysedFlows_;
    std::vector<double>& flows = start.pattern.flows;
    double largest = 0;
    for (std::size_t link = 0; link < given.size(); ++link) {
        flows[link] = given[link].value_or(flows[link]);
        largest = std::max(largest, std::abs(flows[link]));
        start.inTree[link] = !given[link] && start.pattern.statuses[link] != LinkStatus::Closed;
    }
    balanceFlows(openLinks(problem_), forestOf(problem_, start), problem_.loadCases.front().demands, flows);
    for (std::size_t link = 0; link < given.size(); ++link) {
        if (given[link] && std::abs(*given[link] - flows[link]) > 2e-3 * largest) {
            const auto text = [&](double flow) { return withUnit(flow, Quantity::Flow, network.settings.flowUnit); };
            const std::string& id = network.links[link].id;
            throw InputError(std::vector{Diagnostic{
                .message = fmt::format(
                    "The start flows do not balance the demands: link {} is given {}, but the others "
                    "leave it {}. Correct the brief's start flows, or remove them to let the method choose its own.",
                    id, text(*given[link]), text(flows[link])),
                .elements = {{ElementKind::Link, id}}}});
        }
    }
    start.inTree.assign(given.size(), false);
    return start;
}

std::vector<double> StartingPoints::evenSurface(double gradient) const {
    const Network& network = problem_.network();
    const std::vector<int> sources = sourceNodes(network);
    const auto drop = [&](int k, int from) {
        const Link& link = network.links[k];
        const bool isPipe = link.type == LinkType::Pipe;
        return from != problem_.ends[k].from && (link.checkValve || !isPipe) ? kUnlimited
               : isPipe                                                      ? gradient * link.length
                                                                             : 0;
    };
    std::vector<double> depths;
    depths.reserve(sources.size());
    for (const int source : sources) {
        depths.push_back(-analysedHeads_[source]);
    }
    const Forest forest = shortestPathForest(openLinks(problem_), sources, drop, depths);
    std::vector<double> heads = analysedHeads_;
    for (const int node : forest.order) {
        if (const int parent = forest.parent[node]; parent != kNone) {
            heads[node] = heads[parent] - drop(forest.parentLink[node], parent);
        }
    }
    return heads;
}

std::vector<std::vector<double>> StartingPoints::headSurfaces() const {
    // The gradient only decides how far each source reaches, so one source needs only one.
    std::vector<std::vector<double>> surfaces{evenSurface(0.005)};
    if (sourceNodes(problem_.network()).size() > 1) {
        surfaces.push_back(evenSurface(0.02));
    }
    surfaces.push_back(analysedHeads_);
    return surfaces;
}

} // namespace pipewright
