#include "editing/brief_editing.h"
#include "study/fire_flow.h"
#include "study/metrics.h"
#include "support/catch.h"
#include "support/hamlet.h"
#include "support/schemes.h"

using namespace pipewright;
using namespace pipewright::test;

namespace {

/// The junction with the least pressure under a fire, solved from nothing.
std::pair<double, int> lowestUnderFire(Network network, int junction, double flow) {
    network.nodes[junction].demands.push_back({.base = flow});
    const HydraulicState state = analyze(network).steps.at(0);
    std::pair lowest(kUnlimited, kNone);
    for (int i = 0; i < std::ssize(network.nodes); ++i) {
        if (network.nodes[i].type == NodeType::Junction) {
            lowest = std::min(lowest, {state.heads[i].value() - network.nodes[i].elevation, i});
        }
    }
    return lowest;
}

} // namespace

TEST_CASE("The available fire flow is what bisection finds, on any number of threads") {
    for (std::uint32_t seed = 1; seed <= 6; ++seed) {
        CAPTURE(seed);
        const Scenario scenario{randomPipeNetwork(seed == 1 ? 70 : 12, seed)};
        const Verification verification = verify(scenario, {});
        const double minimum = metricsOf(scenario, verification).lowestPressure.value().value - 8;
        const FireFlowStudy study = availableFireFlows(scenario, verification, 0, minimum, {.threads = 3}).value();
        const FireFlowStudy alone = availableFireFlows(scenario, verification, 0, minimum, {.threads = 1}).value();
        CHECK(std::ranges::equal(study.junctions, alone.junctions, {}, &AvailableFireFlow::flow,
                                 &AvailableFireFlow::flow));
        for (const AvailableFireFlow& each : study.junctions) {
            CHECK(lowestUnderFire(scenario.network, each.junction, 0.998 * each.flow.value()).first > minimum);
            const auto [pressure, junction] =
                lowestUnderFire(scenario.network, each.junction, 1.002 * each.flow.value());
            CHECK(pressure < minimum);
            CHECK(junction == each.limitedBy);
        }
    }
}

TEST_CASE("Behind a pressure-reducing valve, the fire flow is that of Hazen and Williams") {
    NetworkSketch network;
    network.reservoir("R", 200);
    network.junction("Inlet");
    network.junction("Outlet");
    network.junction("Hydrant");
    network.pipe("Feed", "R", "Inlet", 100, 0.3);
    network.valve("PRV", "Inlet", "Outlet", ValveType::Prv, 40);
    network.pipe("Street", "Outlet", "Hydrant", 500, 0.1).roughness = 100;
    const Scenario scenario{network};
    const FireFlowStudy study = availableFireFlows(scenario, verify(scenario, {}), 0).value();
    CHECK_NEAR(study.junctions.at(2).flow.value(),
               100 * std::pow(26 * std::pow(0.1, 4.871) / (10.667 * 500), 1 / 1.852), 2e-5);
    CHECK(study.junctions.at(1).flow > 0.5); // The valve holds its setting until the feed gives out.
}

TEST_CASE("A hydrant falls short just where the fire loading fails, and a study can be stopped") {
    Scenario scenario = hamlet();
    addFireLoading(scenario, 0, {0.05}, 14);
    const Verification verification = verify(scenario, {});
    const FireFlowStudy study = availableFireFlows(scenario, verification, fireLoadingOf(scenario.brief)).value();
    std::vector<int> weak;
    for (const AvailableFireFlow& each : study.junctions) {
        if (each.fallsShort()) {
            weak.push_back(each.junction);
        }
    }
    CHECK(weak == std::vector{2, 3});
    CHECK(std::ranges::equal(weak, verification.loadings[1].failed, {}, {}, &Incident::fireNode));

    const std::stop_source stop;
    stop.request_stop();
    CHECK_FALSE(availableFireFlows(scenario, verification, 1, {}, {.stop = stop.get_token()}));
}

TEST_CASE("The lowest pressure is that of any junction in any case, with the limit that holds there") {
    Scenario scenario = saddleVillage();
    CHECK(metricsOf(scenario, verify(scenario, {})).lowestPressure.value().element == "Saddle");
    CHECK_FALSE(metricsOf(scenario, verify(scenario, {})).lowestPressure.value().limit);

    scenario = hamlet();
    addFireLoading(scenario, 0, {0.03}, 14);
    const WorstCase lowest = metricsOf(scenario, verify(scenario, {})).lowestPressure.value();
    CHECK_NEAR(lowest.value,
               std::min(lowestUnderFire(scenario.network, 2, 0.03), lowestUnderFire(scenario.network, 3, 0.03)).first,
               1e-4);
    CHECK(lowest.loading == 1);
    CHECK(lowest.limit == 14);
}
