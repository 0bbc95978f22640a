#include "editing/auto_layout.h"
#include "model/geometry.h"
#include "support/catch.h"

#include <algorithm>

namespace pipewright {
namespace {

void addUnplacedGrid(Network& network, const std::string& prefix, int side) {
    const auto name = [&](int i) { return prefix + std::to_string(i); };
    for (int i = 0; i < side * side; ++i) {
        network.nodes.push_back({.id = name(i)});
        if (i % side > 0) {
            network.links.push_back({.id = "across" + name(i), .from = name(i - 1), .to = name(i), .length = 7});
        }
        if (i >= side) {
            network.links.push_back({.id = "down" + name(i), .from = name(i - side), .to = name(i), .length = 7});
        }
    }
}

double leastGapBetweenNodes(const Network& network) {
    double least = INFINITY;
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            least = std::min(least, distance(network.nodes[i].position.value(), network.nodes[j].position.value()));
        }
    }
    return least;
}

TEST_CASE("A grid is laid out unfolded, with even links, and parts keep apart") {
    Network network;
    addUnplacedGrid(network, "a", GENERATE(2, 3, 12));
    addUnplacedGrid(network, "b", 4);
    addUnplacedGrid(network, "alone", 1);
    CHECK(layOutMissing(network) == std::ssize(network.nodes));
    std::vector<double> drawn;
    for (const Link& link : network.links) {
        drawn.push_back(pathLength(pathOf(network, link)));
        CHECK(link.length == 7);
    }
    const auto [shortest, longest] = std::ranges::minmax(drawn);
    CHECK(longest < 2 * shortest);
    CHECK(leastGapBetweenNodes(network) > 0.7 * shortest);
    CHECK(layOutMissing(network) == 0);
}

TEST_CASE("Drawn nodes stay, and a missing one goes between its neighbours") {
    Network network;
    addUnplacedGrid(network, "n", 3);
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 3; ++column) {
            network.nodes[3 * row + column].position = Point{10.0 * column, 10.0 * row};
        }
    }
    network.nodes[4].position.reset();
    CHECK(layOutMissing(network) == 1);
    CHECK(network.nodes[8].position == Point{20, 20});
    CHECK(distance(network.nodes[4].position.value(), {10, 10}) < 0.5);
}

} // namespace
} // namespace pipewright
