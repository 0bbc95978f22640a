#pragma once

#include "model/scenario.h"
#include "support/test_networks.h"

#include <random>

// Small schemes of the kinds that go wrong in practice.
namespace pipewright::test {

/// Five bores in classes of 60, 100 and 200 m, named as in "45/100". A stronger or a wider pipe costs more.
inline Brief classedBrief() {
    Brief brief{.pipeDefault = {PipeAction::Size, "PE"}, .limits = {.minPressure = 10, .demandNodesOnly = true}};
    for (const int bore : {28, 36, 45, 57, 80}) {
        for (const int rating : {60, 100, 200}) {
            brief.catalogs["PE"].push_back({std::to_string(bore) + '/' + std::to_string(rating), bore / 1e3,
                                            bore * (rating + 40.0) / 500, 140, rating});
        }
    }
    return brief;
}

/// A spring at 500 m, a saddle 8 m below it, and a village 120 m below that draws 2 L/s.
inline Scenario saddleVillage() {
    NetworkSketch network;
    network.reservoir("Spring", 500);
    network.junction("Saddle", 492);
    network.junction("Slope", 450);
    network.junction("Village", 380, 0.002);
    network.pipe("Upper", "Spring", "Saddle", 700, 0.05);
    network.pipe("Middle", "Saddle", "Slope", 500, 0.05);
    network.pipe("Lower", "Slope", "Village", 900, 0.05);
    return {network, classedBrief()};
}

/// A spring at 500 m feeds a tank at 410 m through 3 km of main. The tank serves 3 L/s.
inline Scenario tankVillage() {
    NetworkSketch network;
    network.reservoir("Spring", 500);
    network.junction("Knee", 460);
    network.tank("Tank", 410, {.initialLevel = 1.5, .maxLevel = 3, .diameter = 5});
    network.junction("Taps", 385, 0.003);
    network.pipe("Main1", "Spring", "Knee", 1500, 0.05);
    network.pipe("Main2", "Knee", "Tank", 1500, 0.05);
    network.pipe("Street", "Tank", "Taps", 300, 0.05);
    return {network, classedBrief()};
}

/// A designed pump lifts from a well at 20 m to a tower at 60 m, which serves 3 L/s.
inline Scenario wellAndTower() {
    NetworkSketch network;
    network.reservoir("Well", 20);
    network.junction("Head", 22);
    network.tank("Tower", 60, {.initialLevel = 1.5, .maxLevel = 3, .diameter = 5});
    network.junction("Taps", 35, 0.003);
    network.pump("Pump", "Well", "Head", {{0.003, 50}});
    network.pipe("Rising", "Head", "Tower", 800, 0.08);
    network.pipe("Street", "Tower", "Taps", 300, 0.05);
    Scenario scenario{network, classedBrief()};
    scenario.brief.pumps["Pump"] = {.minHead = 5, .maxHead = 90, .energyCostPerFlowAndHead = 5e4};
    return scenario;
}

/// Two loops and a spur between one or two sources, with a pipe of each kind of rule and one steady loading.
inline Scenario smallTown(std::uint32_t seed) {
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) { return low + (high - low) * (random() % 1000) / 1000.0; };
    NetworkSketch network;
    network.reservoir("R", between(55, 65));
    network.tank("T", between(46, 52), {.initialLevel = 3, .minLevel = 1, .maxLevel = 5, .diameter = 10});
    for (const char* id : {"A", "B", "C", "D", "E"}) {
        network.junction(id, between(0, 15), id[0] == 'B' ? 0 : between(0.002, 0.008));
    }
    for (const std::string id : {"RA", "AB", "BC", "CD", "DA", "BD", "TC", "DE"}) {
        network.pipe(id, id.substr(0, 1), id.substr(1), between(300, 900), 0.12);
    }
    network.links[6].status = seed % 3 == 0 ? LinkStatus::Closed : LinkStatus::Open;
    Brief brief{
        .catalogs = {{"main",
                      {{"80", 0.08, between(8, 12)}, {"125", 0.125, between(16, 24)}, {"200", 0.2, between(35, 50)}}}},
        .pipeDefault = {PipeAction::Size, "main"},
        .limits = {.minPressure = between(20, 28), .demandNodesOnly = seed % 2 == 0, .maxVelocity = 2},
        .loadings = {{.name = "Day"}}};
    brief.pipes["BD"] = {PipeAction::Optional, "main", {"125"}};
    brief.pipes["DA"] = {PipeAction::Upgrade, "main", {"125"}};
    brief.pipes["BC"] = brief.pipes["TC"] = {PipeAction::Keep};
    brief.nodes["D"].minPressure = between(24, 32);
    return {network, brief};
}

} // namespace pipewright::test
