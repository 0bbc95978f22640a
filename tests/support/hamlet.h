#pragma once

#include "model/scenario.h"

namespace pipewright::test {

/// A reservoir at 60 m that feeds three junctions in a line, through pipes of 100, 200 and 300 m.
/// Every pipe is to be sized from "PE", and each junction needs 20 m.
inline Scenario hamlet() {
    Scenario scenario;
    Network& network = scenario.network;
    network.nodes = {{.id = "R", .type = NodeType::Reservoir, .position = Point{0, 0}, .elevation = 60},
                     {.id = "J1", .position = Point{100, 0}, .elevation = 10, .demands = {{.base = 0.001}}},
                     {.id = "J2", .position = Point{300, 0}, .elevation = 30, .demands = {{.base = 0.002}}},
                     {.id = "J10", .position = Point{300, 300}, .elevation = 20}};
    network.links = {{.id = "P1", .from = "R", .to = "J1", .length = 100, .diameter = 0.15, .roughness = 120},
                     {.id = "P2", .from = "J1", .to = "J2", .length = 200, .diameter = 0.15, .roughness = 120},
                     {.id = "P3", .from = "J2", .to = "J10", .length = 300, .diameter = 0.15, .roughness = 120}};
    scenario.brief.catalogs["PE"] = {
        {"S", 0.05, 10, 140}, {"M", 0.08, 20, 140}, {"L", 0.1, 30, 140}, {"XL", 0.2, 70, 140}};
    scenario.brief.pipeDefault = {.action = PipeAction::Size, .catalog = "PE"};
    scenario.brief.limits.minPressure = 20;
    return scenario;
}

/// J1 is a ridge 1.5 m below the reservoir that draws no water, and has no limit. J2's 2 L/s loses 2.5 m on the way
/// there in size S, and 0.25 m in size M.
inline Scenario hamletOverRidge() {
    Scenario scenario = hamlet();
    scenario.network.nodes[1].elevation = 58.5;
    scenario.network.nodes[1].demands.clear();
    scenario.brief.limits.demandNodesOnly = true;
    return scenario;
}

/// A fourth pipe, of 400 m from the reservoir to J10, closes the loop.
inline Scenario hamletWithRing() {
    Scenario scenario = hamlet();
    scenario.network.links.push_back(
        {.id = "P4", .from = "R", .to = "J10", .length = 400, .diameter = 0.1, .roughness = 120});
    return scenario;
}

} // namespace pipewright::test
