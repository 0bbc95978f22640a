#include "editing/demand_spreading.h"
#include "support/catch.h"
#include "support/hamlet.h"

using namespace pipewright;

namespace {

std::vector<double> firstDemands(const Network& network) {
    std::vector<double> demands;
    for (const Node& node : network.nodes) {
        demands.push_back(node.demands.empty() ? 0 : node.demands.front().base);
    }
    return demands;
}

} // namespace

TEST_CASE("A demand is spread evenly or by length, and adds up") {
    Network network = test::hamlet().network;
    spreadDemand(network, {}, 6, Spreading::Evenly);
    CHECK(firstDemands(network) == std::vector<double>{0, 2, 2, 2});
    spreadDemand(network, {}, 600, Spreading::ByLength);
    CHECK(firstDemands(network) == std::vector<double>{0, 100 + 100, 100 + 150, 150});
    spreadDemand(network, {{ElementKind::Link, "P3"}}, 10, Spreading::ByLength);
    CHECK(firstDemands(network) == std::vector<double>{0, 200, 5, 5});
    spreadDemand(network, {{ElementKind::Node, "J2"}, {ElementKind::Node, "J10"}}, 8, Spreading::ByLength);
    CHECK(firstDemands(network) == std::vector<double>{0, 200, 5, 3});
    CHECK_THROWS_WITH(spreadDemand(network, {{ElementKind::Node, "R"}}, 1, Spreading::Evenly), mentions("no junction"));
}
