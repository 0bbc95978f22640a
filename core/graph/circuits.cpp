#include "graph/circuits.h"

namespace pipewright {

Circuits circuitBasis(const Graph& graph, const Forest& forest, std::span<const int> sources,
                      const std::vector<bool>& isOutfall) {
    Circuits circuits;
    for (const int chord : chordsOf(graph, forest)) {
        circuits.push_back(loopOf(graph, forest, chord));
    }
    for (const int node : sources) {
        if (forest.parent[node] != kNone) {
            circuits.push_back(pathFromRoot(graph, forest, node));
        }
    }
    std::vector<int> nearestBelow(graph.nodeCount(), kNone); // The order is by depth, so the first is the nearest.
    for (const int node : forest.order) {
        if (forest.parent[node] == kNone) {
            nearestBelow[node] = node;
        } else if (isOutfall[node]) {
            int above = node;
            for (; nearestBelow[above] == kNone; above = forest.parent[above]) {
                nearestBelow[above] = node;
            }
            circuits.push_back(pathBetween(graph, forest, nearestBelow[above], node));
        }
    }
    return circuits;
}

} // namespace pipewright
