#include "graph/circuits.h"
#include "support/catch.h"

#include <numeric>
#include <random>
#include <set>

using namespace pipewright;

namespace {

using Row = std::vector<double>;

/// Random links, so that there are parallel ones, several parts, and parts without a source. Outfalls are leaves.
struct RandomSystem {
    explicit RandomSystem(std::uint32_t seed) : random(seed) {
        const int nodes = 6 + below(25);
        std::vector<LinkEnds> ends(nodes / 2 + below(2 * nodes));
        for (LinkEnds& link : ends) {
            const int from = below(nodes);
            link = below(10) == 0 ? LinkEnds{} : LinkEnds{from, (from + 1 + below(nodes - 1)) % nodes};
        }
        sources.resize(1 + below(4));
        std::iota(sources.begin(), sources.end(), 0);
        isOutfall.resize(nodes);
        for (int count = seed % 2 == 0 ? 0 : below(nodes); count > 0; --count) {
            ends.push_back({below(nodes), static_cast<int>(isOutfall.size())});
            isOutfall.push_back(true);
        }
        graph = Graph(isOutfall.size(), ends);
        tree = spanningForest(graph, sources);
    }

    int below(int limit) { return static_cast<int>(random() % limit); }
    bool isJunction(int node) const { return node >= std::ssize(sources) && !isOutfall[node]; }

    Row rowOf(const std::vector<DirectedLink>& path) const {
        Row row(graph.linkCount());
        for (const auto [link, forwards] : path) {
            row[link] += forwards ? 1 : -1;
        }
        return row;
    }

    /// The node's row of the incidence matrix, which for a junction is its row of Λ.
    Row incidenceOf(int node) const {
        Row row(graph.linkCount());
        for (const Incidence& incidence : graph.around(node)) {
            row[incidence.link] = graph.ends(incidence.link).from == node ? 1 : -1;
        }
        return row;
    }

    std::mt19937 random;
    Graph graph{0, {}};
    std::vector<int> sources;
    std::vector<bool> isOutfall;
    Forest tree;
};

double dot(const Row& a, const Row& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// By Gram and Schmidt.
std::size_t rankOf(const std::vector<Row>& rows) {
    std::vector<Row> basis;
    for (Row row : rows) {
        for (const Row& earlier : basis) {
            const double share = dot(row, earlier) / dot(earlier, earlier);
            std::ranges::transform(row, earlier, row.begin(), [&](double a, double b) { return a - share * b; });
        }
        if (dot(row, row) > 1e-9) {
            basis.push_back(row);
        }
    }
    return basis.size();
}

} // namespace

TEST_CASE("The circuits number e − n, are orthogonal to continuity, and with it have full rank") {
    for (std::uint32_t seed = 1; seed <= 60; ++seed) {
        CAPTURE(seed);
        const RandomSystem system(seed);
        const Forest fed = breadthFirstForest(system.graph, system.sources);
        std::vector<Row> continuity;
        std::size_t linkEnds = 0;
        for (const int node : fed.order) {
            linkEnds += system.graph.around(node).size();
            if (system.isJunction(node)) {
                continuity.push_back(system.incidenceOf(node));
            }
        }
        std::vector<Row> all = continuity;
        for (const auto& circuit : circuitBasis(system.graph, system.tree, system.sources, system.isOutfall)) {
            all.push_back(system.rowOf(circuit));
            CHECK(std::ranges::all_of(continuity, [&](const Row& row) { return dot(row, all.back()) == 0; }));
        }
        CHECK(all.size() == linkEnds / 2);
        CHECK(rankOf(all) == linkEnds / 2);
    }
}

TEST_CASE("A path runs from its part's first source by the fewest links, and its losses give the head") {
    for (std::uint32_t seed = 1; seed <= 60; ++seed) {
        CAPTURE(seed);
        RandomSystem system(seed);
        const Graph& graph = system.graph;
        Row trueHeads(graph.nodeCount());
        std::ranges::generate(trueHeads, [&] { return system.below(100); });
        Row losses(graph.linkCount());
        for (int link = 0; link < graph.linkCount(); ++link) {
            losses[link] = graph.has(link) ? trueHeads[graph.ends(link).from] - trueHeads[graph.ends(link).to] : 0;
        }
        Row heads(graph.nodeCount(), -1);
        std::copy_n(trueHeads.begin(), system.sources.size(), heads.begin());
        descendHeads(graph, system.tree, losses, heads);

        for (int node = 0; node < graph.nodeCount(); ++node) {
            const Forest around = breadthFirstForest(graph, std::array{node});
            const auto datum = std::ranges::find_if(system.sources, [&](int source) { return around.reaches(source); });
            const std::vector<DirectedLink> path = pathFromRoot(graph, system.tree, node);
            if (datum == system.sources.end()) {
                CHECK(path.empty());
                continue;
            }
            CHECK(std::ssize(path) == around.depth[*datum]);
            CHECK(dot(system.rowOf(path), losses) == trueHeads[*datum] - trueHeads[node]);
            CHECK(heads[node] == trueHeads[node]);
        }
    }
}

TEST_CASE("The paper's first figure gives the rows of its equation 12") {
    // The nodes are s1, s2, n1, n2 and n3.
    const Graph graph(5, {{0, 2}, {2, 3}, {2, 4}, {3, 4}, {4, 1}});
    const std::vector<int> sources{0, 1};
    const Forest tree = spanningForest(graph, sources);
    const auto signedEdges = [](const std::vector<DirectedLink>& path) {
        std::set<int> edges;
        for (const auto [link, forwards] : path) {
            edges.insert(forwards ? link + 1 : -link - 1);
        }
        return edges;
    };
    const Circuits circuits = circuitBasis(graph, tree, sources, std::vector<bool>(5));
    REQUIRE(circuits.size() == 2);
    CHECK(signedEdges(circuits[0]) == std::set{2, -3, 4}); // The paper goes round the other way.
    CHECK(signedEdges(circuits[1]) == std::set{1, 3, 5});
    CHECK(signedEdges(pathFromRoot(graph, tree, 3)) == std::set{1, 2});
}

TEST_CASE("Outfalls all along a main have pseudo-circuits that do not grow with it") {
    constexpr int kJunctions = 200;
    std::vector<LinkEnds> ends;
    std::vector<bool> isOutfall(2 * kJunctions + 1);
    for (int node = 1; node <= kJunctions; ++node) {
        ends.insert(ends.end(), {{node - 1, node}, {node, kJunctions + node}});
        isOutfall[kJunctions + node] = true;
    }
    const Graph graph(isOutfall.size(), ends);
    const std::vector<int> sources{0};
    const Circuits circuits = circuitBasis(graph, spanningForest(graph, sources), sources, isOutfall);
    CHECK(circuits.size() == kJunctions);
    CHECK(std::ranges::all_of(circuits, [](const auto& circuit) { return circuit.size() <= 3; }));
}
