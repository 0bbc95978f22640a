#include "graph/forest.h"
#include "support/catch.h"
#include "support/test_networks.h"

using namespace pipewright;

TEST_CASE("The shortest-path and lightest forests differ where a detour is light link by link") {
    const Graph graph(4, {{0, 1}, {1, 2}, {0, 2}, {}});
    const std::vector<double> weights{2, 2, 3};
    const auto weight = [&](int link, int) { return weights[link]; };
    const std::vector<int> roots{0};
    CHECK(shortestPathForest(graph, roots, weight).parentLink == std::vector{kNone, 0, 2, kNone});
    CHECK(lightestForest(graph, roots, weight).parentLink == std::vector{kNone, 0, 1, kNone});
    CHECK_FALSE(breadthFirstForest(graph, roots).reaches(3));

    const std::vector<int> twoRoots{0, 2};
    const std::vector<double> headStarts{0, 10};
    CHECK(shortestPathForest(graph, twoRoots, weight, headStarts).parent[2] == 0);
}

TEST_CASE("Balanced flows meet every demand, and still do after a push round any loop") {
    for (std::uint32_t seed = 1; seed <= 20; ++seed) {
        const Network network = test::randomPipeNetwork(15, seed);
        const Graph graph(network.nodes.size(), NetworkIndex(network).ends());
        const std::vector<int> sources = sourceNodes(network);
        const Forest forest = breadthFirstForest(graph, sources);
        const std::vector<int> chords = chordsOf(graph, forest);
        CHECK(chords.size() == network.links.size() - (network.nodes.size() - sources.size()));

        const std::vector<double> demands(network.nodes.size(), 2);
        std::vector<double> flows(network.links.size(), 5);
        balanceFlows(graph, forest, demands, flows);
        for (const int chord : chords) {
            for (const DirectedLink& step : loopOf(graph, forest, chord)) {
                flows[step.link] += step.forwards ? chord : -chord;
            }
        }
        for (int node = 0; node < graph.nodeCount(); ++node) {
            double inflow = 0;
            for (const Incidence& incidence : graph.around(node)) {
                inflow += graph.ends(incidence.link).to == node ? flows[incidence.link] : -flows[incidence.link];
            }
            CHECK((inflow == 2 || network.nodes[node].type != NodeType::Junction));
        }
    }
}

TEST_CASE("A link is on a loop just if closing it cuts nothing off") {
    for (std::uint32_t seed = 1; seed <= 30; ++seed) {
        const Network network = test::randomPipeNetwork(25, seed);
        const Graph graph(network.nodes.size(), NetworkIndex(network).ends());
        const std::vector<int> sources = sourceNodes(network);
        const Forest forest = breadthFirstForest(graph, sources);
        const std::vector<bool> onLoop = linksOnLoops(graph, forest);
        for (int k = 0; k < graph.linkCount(); ++k) {
            CHECK(onLoop[k] ==
                  (breadthFirstForest(graph.without(std::array{k}), sources).order.size() == forest.order.size()));
        }
    }
}
