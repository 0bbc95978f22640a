#include "physics.h"
#include "support/catch.h"
#include "support/test_networks.h"

namespace pipewright::test {
namespace {

/// R feeds A, which feeds B through the link that the test adds. C hangs from B.
NetworkSketch branchToBeJoined(double demandOfC) {
    NetworkSketch network;
    network.reservoir("R", 50);
    network.junction("A", 0, 0.01);
    network.junction("B");
    network.junction("C", 0, demandOfC);
    network.pipe("Main", "R", "A");
    network.pipe("Spur", "B", "C");
    return network;
}

} // namespace

TEST_CASE("Junctions that are cut off are named and have no head, and the rest is solved") {
    NetworkSketch network = branchToBeJoined(0);
    if (GENERATE(false, true)) {
        network.pipe("Gate", "A", "B").status = LinkStatus::Closed;
    }
    const Solved solved(network);
    CHECK(solved.status == AnalysisStatus::Ok);
    CHECK_FALSE(solved.steps[0].heads[2]);
    CHECK_NEAR(solved.head("A"), 50 - manualHeadLoss({}, network.links[0], 0.01), 1e-6);
    CHECK_THAT(solved.messages(), mentions("Junctions B and C are cut off"));
}

TEST_CASE("Stranded demand is an error, and is not drawn through the closed link") {
    NetworkSketch network = branchToBeJoined(0.02);
    SECTION("a closed pipe") {
        network.pipe("Gate", "A", "B").status = LinkStatus::Closed;
    }
    SECTION("a check valve that faces the wrong way") {
        network.pipe("Gate", "B", "A").checkValve = true;
    }
    SECTION("a PRV that faces the wrong way") {
        network.valve("Gate", "B", "A", ValveType::Prv, 20);
    }
    SECTION("a flow control valve that is set too low") {
        network.valve("Gate", "A", "B", ValveType::Fcv, 0.01);
        CHECK_THAT(Solved(network).messages(), mentions("Flow control valve Gate passes less"));
    }
    const Solved solved(network);
    REQUIRE(solved.status == AnalysisStatus::StrandedDemand);
    CHECK(solved.diagnostics[0].elements == std::vector<ElementRef>{{ElementKind::Node, "C"}});
    CHECK_FALSE(solved.steps[0].heads[3]);
    CHECK_NEAR(solved.flow("Main"), 0.01, 1e-6);
}

TEST_CASE("Pressure-driven demand that is cut off is simply not met") {
    NetworkSketch network = branchToBeJoined(0.02);
    network.settings.hydraulics.pressureDriven = true;
    network.pipe("Gate", "B", "A").checkValve = true;
    const Solved solved(network);
    CHECK(solved.status == AnalysisStatus::Ok);
    CHECK(solved.demand("C") == 0);
}

TEST_CASE("A PSV that alone feeds a demand gives way, with a warning") {
    NetworkSketch network = branchToBeJoined(0.1);
    network.valve("V", "A", "B", ValveType::Psv, 49);
    const Solved solved(network);
    CHECK_NEAR(solved.flow("V"), 0.1, 1e-6);
    CHECK_NEAR(solved.head("B"), solved.head("A"), 1e-4);
    CHECK_THAT(solved.messages(), mentions("Valve V is wide open"));
}

TEST_CASE("A constant-power pump that works against a closed pipe stops, and runs again once it opens") {
    NetworkSketch network = branchToBeJoined(0);
    network.reservoir("High", 80);
    network.pump("Booster", "A", "B", {}).pump.power = 20e3;
    network.pipe("Gate", "C", "High").status = LinkStatus::Closed;
    network.settings.controls = {{{"Gate", LinkStatus::Open}, ControlTrigger::Time, "", 0, 3600}};
    const Solved solved(network, 3600);
    CHECK_FALSE(solved.steps[0].heads[2]);
    CHECK_THAT(solved.messages(), mentions("Pump Booster stops"));
    CHECK_NEAR(9806.65 * solved.flow("Booster", 1) * (solved.head("B", 1) - solved.head("A", 1)), 20e3, 20);
}

TEST_CASE("Controls that undo each other do not converge, and their link is named") {
    NetworkSketch network = branchToBeJoined(0.15);
    network.pipe("Gate", "A", "B");
    network.pipe("Relief", "R", "C");
    network.settings.controls = {{{"Relief", LinkStatus::Closed}, ControlTrigger::Above, "C", 30},
                                 {{"Relief", LinkStatus::Open}, ControlTrigger::Below, "C", 25}};
    const Solved solved(network);
    CHECK(solved.status == AnalysisStatus::NotConverged);
    CHECK(solved.steps.empty());
    CHECK_THAT(solved.messages(), mentions("link Relief does not settle"));
}

TEST_CASE("A period past the limits is refused at once") {
    NetworkSketch network = branchToBeJoined(0);
    network.settings.times.hydraulicStep = 1;
    CHECK_THROWS_WITH(analyze(network, {.duration = 365 * 86400}), mentions("31536000 hydraulic steps"));
    CHECK_THROWS_WITH(analyze(gridNetwork(20), {.duration = Seconds{100'000} * 3600}), mentions("report steps"));
    CHECK_THROWS_AS(analyze(network, {.duration = -1}), InputError);
}

TEST_CASE("A period stops when it is told to") {
    std::stop_source stop;
    const Analysis analysis = analyze(branchToBeJoined(0), {86400, stop.get_token(), [&](Seconds time) {
                                                                if (time == 7200) {
                                                                    stop.request_stop();
                                                                }
                                                            }});
    CHECK(analysis.status == AnalysisStatus::Cancelled);
    CHECK(analysis.steps.size() == 3);
}

} // namespace pipewright::test
