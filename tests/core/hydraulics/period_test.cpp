#include "physics.h"
#include "support/catch.h"
#include "support/test_networks.h"

namespace pipewright::test {
namespace {

constexpr Seconds kHour = 3600;
constexpr double kMetreAnHour = 0.01; // The flow that moves the test tank's level by that much.

/// A tank of 36 m² at level 2 of 1 to 5, from which junction Town draws a metre an hour.
NetworkSketch drainingTank() {
    NetworkSketch network;
    network.tank("T", 20,
                 {.initialLevel = 2, .minLevel = 1, .maxLevel = 5, .diameter = std::sqrt(144 / std::numbers::pi)});
    network.junction("Town", 0, kMetreAnHour);
    network.pipe("Riser", "T", "Town");
    return network;
}

/// The same, with a valve that brings in three metres an hour.
NetworkSketch filledTank() {
    NetworkSketch network = drainingTank();
    network.reservoir("R", 100);
    network.junction("Inlet");
    network.junction("Outlet");
    network.pipe("Supply", "R", "Inlet");
    network.pipe("Fill", "Outlet", "T");
    network.valve("V", "Inlet", "Outlet", ValveType::Fcv, 3 * kMetreAnHour);
    return network;
}

Premise tankLevel(Relation relation, double level) {
    return {
        .object = RuleObject::Node, .id = "T", .variable = RuleVariable::Level, .relation = relation, .value = level};
}

} // namespace

TEST_CASE("Demands add their categories, each with its pattern or the default") {
    NetworkSketch network = drainingTank();
    network.patterns = {{"1", {1, 2}}, {"shop", {0, 5, 7}}};
    network.nodes[1].demands = {{0.001}, {0.002, "shop"}};
    network.settings.hydraulics.demandMultiplier = 10;
    network.settings.times.patternStart = kHour;
    CHECK_NEAR(requiredDemands(network, 0)[1], 0.02 + 0.10, 1e-12);
    CHECK_NEAR(requiredDemands(network, 2 * kHour + 59)[1], 0.02 + 0, 1e-12);
}

TEST_CASE("An empty tank stops supplying") {
    NetworkSketch network = drainingTank();
    network.nodes[0].tank.initialLevel = 2.5;
    const Solved solved(network, 3 * kHour);
    CHECK_NEAR(solved.head("T", 1), 21.5, 1e-6);
    CHECK_NEAR(solved.head("T", 3), 21, 1e-9);
    CHECK_FALSE(solved.steps[3].heads[1]);
    CHECK(solved.flow("Riser", 3) == 0);
    CHECK_THAT(solved.messages(), mentions("Junction Town loses its supply (first at 1:30)"));
}

TEST_CASE("A tank with a fraction of a second left supplies one more step, with a warning") {
    NetworkSketch network = drainingTank();
    network.nodes[1].demands[0].base = 36 / 100.4;
    const Solved solved(network, kHour);
    CHECK_NEAR(solved.head("T", 1), 21, 1e-9);
    CHECK_THAT(solved.messages(), mentions("Tank T runs dry (first at 0:01:40)"));
}

TEST_CASE("A full tank shuts its inlet, unless it may overflow") {
    NetworkSketch network = filledTank();
    const Solved shut(network, 2 * kHour);
    CHECK_NEAR(shut.head("T", 1), 24, 1e-3);
    CHECK_NEAR(shut.head("T", 2), 24.5, 1e-3); // Full at 1:30, and looked at again at 2:00.

    network.nodes[0].tank.canOverflow = true;
    const Solved spilling(network, 2 * kHour);
    CHECK_NEAR(spilling.head("T", 2), 25, 1e-9);
    CHECK_NEAR(spilling.flow("Fill", 2), 3 * kMetreAnHour, 1e-6);
}

TEST_CASE("A volume curve sets the level") {
    NetworkSketch network = drainingTank();
    network.curves.push_back({"Cone", CurveKind::Volume, {{0, 0}, {3, 300}, {5, 336}}});
    network.nodes[0].tank.volumeCurve = "Cone";
    network.nodes[0].tank.initialLevel = 4;
    CHECK_NEAR(Solved(network, kHour).head("T", 1), 20 + 3 - 0.18, 1e-6);
}

TEST_CASE("Simple controls act at their level, time or clock time, between steps") {
    NetworkSketch network = filledTank();
    network.settings.times.startClockTime = 23 * kHour + 45 * 60;
    const LinkAction close{"V", LinkStatus::Closed};
    network.settings.controls = {GENERATE_COPY(Control{close, ControlTrigger::Above, "T", 3},
                                               Control{close, ControlTrigger::Time, "", 0, 1800},
                                               Control{close, ControlTrigger::ClockTime, "", 0, 900})};
    CHECK_NEAR(Solved(network, kHour).head("T", 1), 22.5, 1e-3);
    network.settings.controls[0].enabled = false;
    CHECK_NEAR(Solved(network, kHour).head("T", 1), 24, 1e-3);
}

TEST_CASE("Rules are checked at the rule step, and the higher priority wins") {
    NetworkSketch network = filledTank();
    const LinkAction close{"V", LinkStatus::Closed};
    const LinkAction hold{"V", LinkStatus::Active, kMetreAnHour};
    network.settings.rules = {{"Stop", {tankLevel(Relation::Greater, 2.9)}, {close}}};
    CHECK_NEAR(Solved(network, kHour).head("T", 1), 22.5, 1e-3); // 2.9 m at 0:27 is seen at 0:30.

    network.settings.rules.push_back({"Hold", {tankLevel(Relation::Greater, 2.9)}, {hold}, {}, 2});
    CHECK_NEAR(Solved(network, kHour).head("T", 1), 23, 1e-3);
}

TEST_CASE("In a rule OR binds before AND, and ELSE acts when the conditions fail") {
    NetworkSketch network = filledTank();
    Premise always = tankLevel(Relation::Greater, 0);
    const Premise never = tankLevel(Relation::Less, 0);
    always.joinedByOr = true;
    const LinkAction close{"V", LinkStatus::Closed};
    network.settings.rules = {{"R", {never, never, always}, {}, {close}}};
    CHECK(Solved(network, kHour).statusOf("V", 1) == LinkStatus::Closed);
    network.settings.rules = {{"R", {never, always}, {}, {close}}};
    CHECK(Solved(network, kHour).statusOf("V", 1) == LinkStatus::Active);
}

TEST_CASE("A rule sees times, statuses, flows and fill times") {
    NetworkSketch network = filledTank();
    const auto [premise, level] = GENERATE(
        std::pair{Premise{.variable = RuleVariable::Time, .value = 1700}, 22.5},
        std::pair{Premise{false, RuleObject::Node, "T", RuleVariable::FillTime, Relation::Less, 3700}, 22.5},
        std::pair{Premise{false, RuleObject::Link, "V", RuleVariable::Status, Relation::Equal, 0, LinkStatus::Active},
                  21.3},
        std::pair{Premise{false, RuleObject::Link, "Fill", RuleVariable::Flow, Relation::Greater, 0.02}, 21.3},
        std::pair{Premise{false, RuleObject::System, "", RuleVariable::Demand, Relation::Greater, 0.02}, 24.0});
    network.settings.rules = {{"R", {premise}, {{"V", LinkStatus::Closed}}}};
    CHECK_NEAR(Solved(network, kHour).head("T", 1), level, 1e-3);
}

TEST_CASE("A pump's energy is its water power over its efficiency, priced by the hour") {
    NetworkSketch network;
    network.reservoir("Low", 0);
    network.reservoir("High", 30);
    network.patterns = {{"shifts", {1, 0, 1}}, {"tariff", {1, 1, 3}}};
    network.pump("Pump", "Low", "High", {{0.1, 30}}).pump.speedPattern = "shifts";
    network.settings.energy = {
        .efficiencyPercent = 60, .pricePerKwh = 0.2, .pricePattern = "tariff", .demandChargePerKw = 5};
    const double kilowatts = 9.80665 * 0.1 * 30 / 0.6;

    const Solved solved(network, 3 * kHour);
    const PumpEnergy& energy = solved.energy.at(0);
    CHECK_NEAR(energy.hoursOn, 2, 1e-9);
    CHECK_NEAR(energy.volume, 720, 0.01);
    CHECK_NEAR(energy.kilowattHours, 2 * kilowatts, 0.1);
    CHECK_NEAR(energy.cost, (0.2 + 0.6) * kilowatts, 0.05);
    CHECK_NEAR(solved.demandCharge, 5 * kilowatts, 0.2);

    network.curves.push_back({"E", CurveKind::Efficiency, {{0, 0}, {0.2, 80}}});
    network.links[0].pump.efficiencyCurve = "E";
    CHECK_NEAR(Solved(network).energy.at(0).meanEfficiency, 0.4, 1e-6);
}

} // namespace pipewright::test
