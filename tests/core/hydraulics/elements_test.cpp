#include "physics.h"
#include "support/catch.h"
#include "support/test_networks.h"

namespace pipewright::test {
namespace {

/// Reservoir Up at 100 m, pipe In, junction A, a valve, junction B, pipe Out, and reservoir Down.
NetworkSketch valveBetweenReservoirs(ValveType type, double setting, double downLevel = 40) {
    NetworkSketch network;
    network.reservoir("Up", 100);
    network.reservoir("Down", downLevel);
    network.junction("A", 10);
    network.junction("B", 5);
    network.pipe("In", "Up", "A");
    network.pipe("Out", "B", "Down");
    network.valve("V", "A", "B", type, setting);
    return network;
}

/// Reservoir R at 50 m feeding junction J through a pipe that loses next to nothing.
NetworkSketch oneJunction(double elevation, double demand) {
    NetworkSketch network;
    network.reservoir("R", 50);
    network.junction("J", elevation, demand);
    network.pipe("P", "R", "J", 1, 2);
    return network;
}

} // namespace

TEST_CASE("A PRV holds the pressure after it, opens wide, or shuts") {
    const Solved active(valveBetweenReservoirs(ValveType::Prv, 50));
    CHECK(active.statusOf("V") == LinkStatus::Active);
    CHECK_NEAR(active.head("B"), 55, 1e-6);
    CHECK_NEAR(active.head("A"), 85, 1e-4); // The two pipes are alike.

    const Solved open(valveBetweenReservoirs(ValveType::Prv, 80));
    CHECK(open.statusOf("V") == LinkStatus::Open);
    CHECK_NEAR(open.head("B"), 70, 1e-4);

    const Solved shut(valveBetweenReservoirs(ValveType::Prv, 20));
    CHECK(shut.statusOf("V") == LinkStatus::Closed);
    CHECK(shut.flow("V") == 0);
}

TEST_CASE("A PSV holds the pressure before it, opens wide, or shuts") {
    const Solved active(valveBetweenReservoirs(ValveType::Psv, 80));
    CHECK_NEAR(active.head("A"), 90, 1e-6);
    CHECK_NEAR(active.head("B"), 50, 1e-4);
    CHECK_NEAR(Solved(valveBetweenReservoirs(ValveType::Psv, 30)).head("A"), 70, 1e-4);
    CHECK(Solved(valveBetweenReservoirs(ValveType::Psv, 95)).statusOf("V") == LinkStatus::Closed);
}

TEST_CASE("An FCV passes its setting if the head allows") {
    CHECK_NEAR(Solved(valveBetweenReservoirs(ValveType::Fcv, 0.05)).flow("V"), 0.05, 1e-6);
    const Solved unable(valveBetweenReservoirs(ValveType::Fcv, 5));
    CHECK_NEAR(unable.head("A"), 70, 1e-4);
    CHECK_THAT(unable.messages(), mentions("Valve V is wide open and cannot meet its setting"));
}

TEST_CASE("A PBV loses its setting, and a GPV what its curve says") {
    const Solved breaker(valveBetweenReservoirs(ValveType::Pbv, 20));
    CHECK_NEAR(breaker.head("A"), 80, 1e-4);
    CHECK_NEAR(breaker.head("B"), 60, 1e-4);

    NetworkSketch network = valveBetweenReservoirs(ValveType::Gpv, 0, GENERATE(40, 160));
    network.links.back().valve.curve = "C";
    network.curves.push_back({"C", CurveKind::HeadLoss, {{0, 0}, {1, 100}}});
    const Solved general(network);
    CHECK(std::abs(general.flow("V")) > 0.1);
    CHECK_NEAR(general.head("A") - general.head("B"), 100 * general.flow("V"), 1e-4);
}

TEST_CASE("A valve that is fixed open ignores its setting") {
    NetworkSketch network = valveBetweenReservoirs(GENERATE(ValveType::Prv, ValveType::Pbv, ValveType::Tcv), 20);
    network.links.back().status = LinkStatus::Open;
    CHECK_NEAR(Solved(network).head("B"), 70, 1e-4);
}

TEST_CASE("A PRV with a wide bypass settles") {
    NetworkSketch network;
    network.reservoir("R", 100);
    network.junction("A");
    network.junction("B", 0, 0.05);
    const Link feed = network.pipe("Feed", "R", "A", 5000, 0.2);
    network.pipe("Bypass", "A", "B", 20, 0.3);
    const double headOfA = 100 - manualHeadLoss({}, feed, 0.05);
    network.valve("V", "A", "B", ValveType::Prv, headOfA - 0.01);
    const Solved solved(network);
    REQUIRE(solved.status == AnalysisStatus::Ok);
    CHECK(solved.statusOf("V") == LinkStatus::Active);
    CHECK_NEAR(manualHeadLoss({}, network.links[1], solved.flow("Bypass")), 0.01, 1e-4);
}

TEST_CASE("A pump that cannot lift stops, as does a check valve") {
    NetworkSketch network;
    network.reservoir("Low", 0);
    network.reservoir("High", 41);
    network.junction("J");
    network.pump("Pump", "Low", "J", {{0.1, 30}});
    network.pipe("Main", "J", "High");
    network.pipe("Bypass", "Low", "J").checkValve = true;
    const Solved solved(network);
    CHECK(solved.flow("Pump") == 0);
    CHECK(solved.statusOf("Bypass") == LinkStatus::Closed);
    CHECK_THAT(solved.messages(), mentions("Pump Pump stops"));

    network.links[0].pump.speed = 1.1;
    CHECK(Solved(network).flow("Pump") > 0.05);
}

TEST_CASE("An emitter follows its power law, and takes water in only if it may") {
    NetworkSketch network = oneJunction(25, 0);
    network.nodes[1].emitter = 0.002;
    CHECK_NEAR(Solved(network).demand("J"), 0.01, 1e-8);
    network.nodes[1].elevation = 75;
    CHECK_NEAR(Solved(network).demand("J"), -0.01, 1e-8);
    network.settings.hydraulics.emitterBackflow = false;
    CHECK(Solved(network).demand("J") == 0);
}

TEST_CASE("Pressure-driven demand follows Wagner's law") {
    const auto [elevation, share] = GENERATE(std::pair{0.0, 1.0}, std::pair{35.0, 0.5}, std::pair{45.0, 0.0});
    NetworkSketch network = oneJunction(elevation, 0.02);
    network.settings.hydraulics = {.pressureDriven = true, .minimumPressure = 10, .requiredPressure = 30};
    CHECK_NEAR(Solved(network).demand("J"), 0.02 * share, 1e-8);
}

TEST_CASE("Pressure-driven demands settle behind a pipe that lets next to nothing through") {
    NetworkSketch network = oneJunction(0, 0.02);
    network.settings.hydraulics = {.pressureDriven = true, .requiredPressure = 10};
    network.links[0].diameter = GENERATE(1e-7, 1e-3);
    network.junction("K", 0, 0.01);
    network.pipe("On", "J", "K");
    const Solved solved(network);
    REQUIRE(solved.status == AnalysisStatus::Ok);
    CHECK_NEAR(solved.head("K"), 0, 1e-3);
    CHECK_NEAR(solved.demand("J") + solved.demand("K"), solved.flow("P"), 1e-10);
}

TEST_CASE("Laminar flow divides inversely as length, even between pipes that lose next to nothing") {
    NetworkSketch network = oneJunction(0, 0.003);
    network.settings.hydraulics.formula = HeadLossFormula::DarcyWeisbach;
    network.pipe("Twin", "R", "J", 0.5, 2);
    CHECK_NEAR(Solved(network).flow("Twin"), 0.002, 1e-8);
}

TEST_CASE("A network at rest is solved") {
    NetworkSketch network = oneJunction(0, 0);
    network.pipe("Twin", "J", "R");
    const Solved solved(network);
    CHECK_NEAR(solved.head("J"), 50, 1e-9);
    CHECK_NEAR(solved.flow("Twin"), 0, 1e-7);
}

} // namespace pipewright::test
