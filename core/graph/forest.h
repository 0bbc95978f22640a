#pragma once

#include "graph/graph.h"

#include <functional>

namespace pipewright {

/// Trees that hang from root nodes. A node that no root reaches is not in `order`, and has a depth of kNone.
struct Forest {
    std::vector<int> order;      // Each node after its parent.
    std::vector<int> parent;     // kNone for a root.
    std::vector<int> parentLink; // kNone for a root.
    std::vector<int> depth;

    bool reaches(int node) const { return depth[node] != kNone; }
};

/// The weight, not below zero, of crossing a link from one of its ends. Infinity forbids the crossing.
using CrossingWeight = std::function<double(int link, int fromNode)>;

/// The forest of the paths with the fewest links.
Forest breadthFirstForest(const Graph& graph, std::span<const int> roots);

/// One breadth-first tree for each connected part, which hangs from the first of the candidates that lies in it.
Forest spanningForest(const Graph& graph, std::span<const int> candidates);

/// Dijkstra's forest. `headStarts` gives each root's own distance; a root that is nearer through another hangs from it.
Forest shortestPathForest(const Graph& graph, std::span<const int> roots, const CrossingWeight& weight,
                          std::span<const double> headStarts = {});

/// Prim's forest, whose links weigh the least in all.
Forest lightestForest(const Graph& graph, std::span<const int> roots, const CrossingWeight& weight);

/// The links between reached nodes that are outside the forest. Each closes a loop, or a path between two roots.
std::vector<int> chordsOf(const Graph& graph, const Forest& forest);

struct DirectedLink {
    int link = 0;
    bool forwards = true; // From the link's first node to its second.
};

/// The way through the forest between two reached nodes, in the order of travel.
/// Between two trees it runs up to one root and on from the other.
std::vector<DirectedLink> pathBetween(const Graph& graph, const Forest& forest, int start, int end);

/// The way down to a node from its root. Empty if the node is not reached.
std::vector<DirectedLink> pathFromRoot(const Graph& graph, const Forest& forest, int node);

/// The loop that a chord closes: forwards through the chord, and back through the forest.
std::vector<DirectedLink> loopOf(const Graph& graph, const Forest& forest, int chord);

/// By link: whether it lies on a loop, or on a path between two roots. The others form the branches.
std::vector<bool> linksOnLoops(const Graph& graph, const Forest& forest);

/// A node and all that hang from it.
std::vector<int> subtreeOf(const Graph& graph, const Forest& forest, int node);

/// Sets the flows of the forest's links so that, with those that the other links have, each node gets its demand.
void balanceFlows(const Graph& graph, const Forest& forest, std::span<const double> demands, std::span<double> flows);

/// Sets the head of each node below a root: the root's, less the losses along the path to it.
void descendHeads(const Graph& graph, const Forest& forest, std::span<const double> losses, std::span<double> heads);

} // namespace pipewright
