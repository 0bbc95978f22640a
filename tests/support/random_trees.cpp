#include "support/random_trees.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace pipewright::test {

Brief tenSizeBrief() {
    Brief brief;
    for (const int millimetres : {25, 40, 63, 90, 125, 160, 225, 315, 400, 560}) {
        brief.catalogs["main"].push_back(
            {std::to_string(millimetres), millimetres / 1e3, 0.02 * std::pow(millimetres, 1.5)});
    }
    brief.pipeDefault = {PipeAction::Size, "main"};
    brief.limits.minPressure = 20;
    return brief;
}

Scenario randomTree(int pipes, int reach, std::uint32_t seed) {
    std::mt19937 engine(seed);
    const auto between = [&](double low, double high) {
        return low + (high - low) * static_cast<double>(engine()) / 0x1p32;
    };
    Scenario scenario{.brief = tenSizeBrief()};
    Network& network = scenario.network;
    network.nodes.push_back({.id = "R", .type = NodeType::Reservoir, .elevation = 80});
    std::vector<int> depths{0};
    for (int i = 1; i <= pipes; ++i) {
        const int parent = i - 1 - static_cast<int>(engine() % std::min(i, reach));
        depths.push_back(depths[parent] + 1);
        const std::string number = std::to_string(i);
        network.nodes.push_back(
            {.id = "J" + number, .elevation = between(0, 20), .demands = {{between(0.05, 0.45) / pipes}}});
        network.links.push_back({.id = "P" + number,
                                 .from = network.nodes[parent].id,
                                 .to = "J" + number,
                                 .length = between(0.3, 1.7),
                                 .diameter = 0.3,
                                 .roughness = 130});
        if (engine() % 4 == 0) {
            std::swap(network.links.back().from, network.links.back().to);
        }
    }
    // The longest path is about 5 km however many pipes it has, so that head is always scarce.
    const double meanLength = 5000.0 / *std::ranges::max_element(depths);
    for (Link& link : network.links) {
        link.length *= meanLength;
    }
    return scenario;
}

} // namespace pipewright::test
