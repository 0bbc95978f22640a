#include "graph/forest.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>
#include <tuple>

namespace pipewright {
namespace {

Forest emptyForest(const Graph& graph) {
    const std::vector<int> none(graph.nodeCount(), kNone);
    return {.parent = none, .parentLink = none, .depth = none};
}

void hang(Forest& forest, int node, int parent, int link) {
    forest.order.push_back(node);
    forest.parent[node] = parent;
    forest.parentLink[node] = link;
    forest.depth[node] = parent == kNone ? 0 : forest.depth[parent] + 1;
}

/// Goes on from the nodes of the order that follow the first `visited`.
void growBreadthFirst(const Graph& graph, Forest& forest, std::size_t visited) {
    for (; visited < forest.order.size(); ++visited) {
        const int node = forest.order[visited];
        for (const Incidence& next : graph.around(node)) {
            if (!forest.reaches(next.neighbour)) {
                hang(forest, next.neighbour, node, next.link);
            }
        }
    }
}

/// Dijkstra's and Prim's algorithms differ only in whether weights add up along a path.
Forest growByPriority(const Graph& graph, std::span<const int> roots, const CrossingWeight& weight,
                      std::span<const double> headStarts, bool weightsAddUp) {
    using Offer = std::tuple<double, int, int, int>; // Priority, link, node and parent: roots win ties.
    std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
    for (std::size_t i = 0; i < roots.size(); ++i) {
        offers.emplace(headStarts.empty() ? 0 : headStarts[i], kNone, roots[i], kNone);
    }
    Forest forest = emptyForest(graph);
    while (!offers.empty()) {
        const auto [priority, link, node, parent] = offers.top();
        offers.pop();
        if (forest.reaches(node)) {
            continue;
        }
        hang(forest, node, parent, link);
        for (const Incidence& next : graph.around(node)) {
            if (forest.reaches(next.neighbour)) {
                continue;
            }
            if (const double crossing = weight(next.link, node); std::isfinite(crossing)) {
                offers.emplace(crossing + (weightsAddUp ? priority : 0), next.link, next.neighbour, node);
            }
        }
    }
    return forest;
}

bool isChord(const Graph& graph, const Forest& forest, int link) {
    const auto [from, to] = graph.ends(link);
    return graph.has(link) && forest.reaches(from) && forest.reaches(to) && forest.parentLink[from] != link &&
           forest.parentLink[to] != link;
}

} // namespace

Forest breadthFirstForest(const Graph& graph, std::span<const int> roots) {
    Forest forest = emptyForest(graph);
    for (const int root : roots) {
        hang(forest, root, kNone, kNone);
    }
    growBreadthFirst(graph, forest, 0);
    return forest;
}

Forest spanningForest(const Graph& graph, std::span<const int> candidates) {
    Forest forest = emptyForest(graph);
    for (const int root : candidates) {
        if (!forest.reaches(root)) {
            hang(forest, root, kNone, kNone);
            growBreadthFirst(graph, forest, forest.order.size() - 1);
        }
    }
    return forest;
}

Forest shortestPathForest(const Graph& graph, std::span<const int> roots, const CrossingWeight& weight,
                          std::span<const double> headStarts) {
    return growByPriority(graph, roots, weight, headStarts, true);
}

Forest lightestForest(const Graph& graph, std::span<const int> roots, const CrossingWeight& weight) {
    return growByPriority(graph, roots, weight, {}, false);
}

std::vector<int> chordsOf(const Graph& graph, const Forest& forest) {
    std::vector<int> chords;
    for (int link = 0; link < graph.linkCount(); ++link) {
        if (isChord(graph, forest, link)) {
            chords.push_back(link);
        }
    }
    return chords;
}

std::vector<DirectedLink> pathBetween(const Graph& graph, const Forest& forest, int start, int end) {
    std::vector<DirectedLink> path;
    std::vector<DirectedLink> descent;
    while (start != end && forest.depth[start] + forest.depth[end] > 0) {
        if (forest.depth[start] >= forest.depth[end]) {
            const int link = forest.parentLink[start];
            path.push_back({link, graph.ends(link).from == start});
            start = forest.parent[start];
        } else {
            const int link = forest.parentLink[end];
            descent.push_back({link, graph.ends(link).to == end});
            end = forest.parent[end];
        }
    }
    path.insert(path.end(), descent.rbegin(), descent.rend());
    return path;
}

std::vector<DirectedLink> pathFromRoot(const Graph& graph, const Forest& forest, int node) {
    int root = node;
    while (forest.parent[root] != kNone) {
        root = forest.parent[root];
    }
    return pathBetween(graph, forest, root, node);
}

std::vector<DirectedLink> loopOf(const Graph& graph, const Forest& forest, int chord) {
    std::vector<DirectedLink> loop = pathBetween(graph, forest, graph.ends(chord).to, graph.ends(chord).from);
    loop.insert(loop.begin(), {chord, true});
    return loop;
}

std::vector<bool> linksOnLoops(const Graph& graph, const Forest& forest) {
    std::vector<bool> onLoop(graph.linkCount());
    // A shortcut up the links that are marked already, so that each is walked once.
    std::vector<int> above(graph.nodeCount());
    std::iota(above.begin(), above.end(), 0);
    const auto topOf = [&](int node) {
        while (above[node] != node) {
            node = above[node] = above[above[node]];
        }
        return node;
    };
    for (const int chord : chordsOf(graph, forest)) {
        onLoop[chord] = true;
        int one = topOf(graph.ends(chord).from);
        int other = topOf(graph.ends(chord).to);
        while (one != other && std::max(forest.depth[one], forest.depth[other]) > 0) {
            int& deeper = forest.depth[one] > forest.depth[other] ? one : other;
            onLoop[forest.parentLink[deeper]] = true;
            above[deeper] = forest.parent[deeper];
            deeper = topOf(deeper);
        }
    }
    return onLoop;
}

std::vector<int> subtreeOf(const Graph& graph, const Forest& forest, int node) {
    std::vector<int> nodes{node};
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        for (const Incidence& step : graph.around(nodes[i])) {
            if (forest.parentLink[step.neighbour] == step.link) {
                nodes.push_back(step.neighbour);
            }
        }
    }
    return nodes;
}

void balanceFlows(const Graph& graph, const Forest& forest, std::span<const double> demands, std::span<double> flows) {
    std::vector<double> drawn(demands.begin(), demands.end());
    for (const int chord : chordsOf(graph, forest)) {
        drawn[graph.ends(chord).from] += flows[chord];
        drawn[graph.ends(chord).to] -= flows[chord];
    }
    for (auto node = forest.order.rbegin(); node != forest.order.rend(); ++node) {
        if (const int link = forest.parentLink[*node]; link != kNone) {
            flows[link] = graph.ends(link).to == *node ? drawn[*node] : -drawn[*node];
            drawn[forest.parent[*node]] += drawn[*node];
        }
    }
}

void descendHeads(const Graph& graph, const Forest& forest, std::span<const double> losses, std::span<double> heads) {
    for (const int node : forest.order) {
        if (const int link = forest.parentLink[node]; link != kNone) {
            heads[node] = heads[forest.parent[node]] - (graph.ends(link).to == node ? losses[link] : -losses[link]);
        }
    }
}

} // namespace pipewright
