#include "hydraulics/suction.h"

#include "graph/graph.h"

#include <algorithm>
#include <set>

namespace pipewright {

std::vector<int> suctionJunctions(const Network& network) {
    const auto isPump = [](const Link& link) { return link.type == LinkType::Pump; };
    if (std::ranges::none_of(network.links, isPump)) {
        return {};
    }
    const auto isJunction = [&](int node) { return network.nodes[node].type == NodeType::Junction; };
    const auto drawsWater = [&](int node) {
        const Node& junction = network.nodes[node];
        return junction.emitter > 0 ||
               std::ranges::any_of(junction.demands, [](const Demand& d) { return d.base > 0; });
    };
    const Graph graph(network.nodes.size(), NetworkIndex(network).ends());
    std::set<int> found;
    for (int k = 0; k < graph.linkCount(); ++k) {
        const int inlet = graph.ends(k).from;
        if (!isPump(network.links[k]) || !graph.has(k) || !isJunction(inlet) || drawsWater(inlet)) {
            continue;
        }
        // Where a booster draws from mains that serve people or that another pump feeds, only its inlet counts.
        std::vector<int> side{inlet};
        std::set<int> seen{inlet};
        bool isMain = false;
        for (std::size_t i = 0; i < side.size() && !isMain; ++i) {
            for (const Incidence& step : graph.around(side[i])) {
                if (isPump(network.links[step.link])) {
                    isMain |= graph.ends(step.link).to == side[i];
                } else if (isJunction(step.neighbour) && seen.insert(step.neighbour).second) {
                    side.push_back(step.neighbour);
                    isMain |= drawsWater(step.neighbour);
                }
            }
        }
        found.insert(side.begin(), isMain ? side.begin() + 1 : side.end());
    }
    return {found.begin(), found.end()};
}

} // namespace pipewright
