#pragma once

#include "support/hamlet.h"

#include <cmath>

namespace pipewright::test {

/// hamlet() under "Day", and under "Fire" with `flow` at each junction and 14 m to keep.
inline Scenario hamletWithFires(double flow) {
    Scenario scenario = hamlet();
    scenario.brief.loadings = {{.name = "Day"},
                               {.name = "Fire", .limits = {.minPressure = 14}, .fireAtEach = FireAtEach{flow}}};
    return scenario;
}

/// hamlet() with J10, which draws nothing and has no limit, on a hill 10 m above the reservoir.
inline Scenario hamletWithRidge() {
    Scenario scenario = hamlet();
    scenario.network.nodes[3].elevation = 70;
    scenario.brief.limits.demandNodesOnly = true;
    return scenario;
}

/// By Hazen and Williams, in the pipes as drawn. The junctions J1, J2 and J10 are 1, 2 and 3.
inline double hamletPressure(int junction, int fireAt, double fire) {
    const Network network = hamlet().network;
    double head = 60;
    for (int pipe = 0; pipe < junction; ++pipe) {
        const double flow = (pipe == 0 ? 0.003 : pipe == 1 ? 0.002 : 0) + (pipe < fireAt ? fire : 0);
        head -= 10.667 * network.links[pipe].length * std::pow(flow / 120, 1.852) / std::pow(0.15, 4.871);
    }
    return head - network.nodes[junction].elevation;
}

/// The fire flow at which `limiting` falls to 14 m, by bisection.
inline double hamletFireFlow(int fireAt, int limiting) {
    double low = 0;
    double high = 1;
    while (high - low > 1e-8) {
        (hamletPressure(limiting, fireAt, (low + high) / 2) > 14 ? low : high) = (low + high) / 2;
    }
    return low;
}

} // namespace pipewright::test
