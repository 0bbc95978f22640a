#include "design/limits/shut_in.h"

#include "graph/graph.h"
#include "hydraulics/demand_time.h"

#include <algorithm>
#include <queue>

namespace pipewright {
namespace {

/// The head that a link without flow lets through to one of its ends.
std::optional<double> headPassed(const Link& link, const Node& to, bool forwards, double head) {
    const bool isRegulating = link.type == LinkType::Valve && link.status == LinkStatus::Active;
    const bool isPrv = isRegulating && link.valve.type == ValveType::Prv;
    const bool isOneWay = link.checkValve || isPrv || (isRegulating && link.valve.type == ValveType::Psv);
    if (link.type == LinkType::Pump || link.status == LinkStatus::Closed || (isOneWay && !forwards)) {
        return std::nullopt;
    }
    return isPrv ? std::min(head, to.elevation + link.valve.setting) : head;
}

} // namespace

AnalysisStatus solveAtRest(SteadySolver& solver, const Network& network) {
    AnalysisStatus status = solver.solve().status;
    // A hundredth of the flow loses 0.02% of the head.
    for (const double trickle : {1e-3, 1e-2}) {
        if (status == AnalysisStatus::NotConverged) {
            std::vector<double> demands = demandsAt(network, {DemandBasis::Base});
            std::ranges::for_each(demands, [trickle](double& demand) { demand *= trickle; });
            solver.setDemands(demands);
            status = solver.solve().status;
        }
    }
    return status;
}

void fillShutInHeads(const Network& network, HydraulicState& state) {
    const std::vector<std::optional<double>> solved = state.heads;
    if (std::ranges::all_of(solved, [](const auto& head) { return head.has_value(); })) {
        return;
    }
    const Graph graph(network.nodes.size(), NetworkIndex(network).ends());
    std::priority_queue<std::pair<double, int>> highest;
    for (int node = 0; node < graph.nodeCount(); ++node) {
        if (solved[node]) {
            highest.emplace(*solved[node], node);
        }
    }
    while (!highest.empty()) {
        const auto [head, node] = highest.top();
        highest.pop();
        for (const auto& [k, next] : graph.around(node)) {
            const auto passed = headPassed(network.links[k], network.nodes[next], graph.ends(k).to == next, head);
            if (passed && !solved[next] && passed > state.heads[next]) {
                state.heads[next] = passed;
                highest.emplace(*passed, next);
            }
        }
    }
}

} // namespace pipewright
