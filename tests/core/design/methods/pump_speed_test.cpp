#include "design/methods/design.h"
#include "design/verifier.h"
#include "support/catch.h"
#include "support/schemes.h"
#include "support/sentences.h"

using namespace pipewright;
using namespace pipewright::test;

namespace {

/// The pump must lift 15 L/s by 20 m, to 25 m of pressure, through 800 m of 150 mm.
Scenario liftStation() {
    NetworkSketch network;
    network.reservoir("Sump", 0);
    network.junction("Outlet", 0);
    network.junction("Town", 20, 0.015);
    network.pump("Pump", "Sump", "Outlet", {{0.01, 70}});
    network.pipe("Main", "Outlet", "Town", 800, 0.15).roughness = 120;
    return {network,
            {.limits = {.minPressure = 25, .demandNodesOnly = true},
             .pumps = {{"Pump", {.minHead = 10, .maxHead = 150, .energyCostPerFlowAndHead = 1000}}}}};
}

} // namespace

TEST_CASE("A designed pump lifts what is reported, however its speed is set") {
    Scenario scenario = liftStation();
    Network& network = scenario.network;
    const double speed = GENERATE(0.7, 1.2);
    const LinkAction setSpeed{"Pump", LinkStatus::Open, speed};
    switch (GENERATE(0, 1, 2, 3, 4)) {
    case 0:
        network.links[0].pump.speed = speed;
        break;
    case 1:
        network.patterns = {{"Drive", {speed, 1}}};
        network.links[0].pump.speedPattern = "Drive";
        break;
    case 2:
        network.settings.controls = {{setSpeed, ControlTrigger::Time}};
        break;
    case 3:
        network.links[0].pump.speed = speed; // A control that opens a pump gives it full speed.
        network.settings.controls = {{{"Pump", LinkStatus::Open}, ControlTrigger::ClockTime}};
        break;
    default:
        network.settings.controls = {{setSpeed, ControlTrigger::Below, "Town", 500}};
    }
    const bool hasNight = GENERATE(false, true);
    if (hasNight) {
        scenario.brief.loadings = {{.name = "Day"}, {.name = "Night", .demandMultiplier = 0.5}};
    }
    const double needed = 45 + 10.667 * 800 * std::pow(0.015 / 120, 1.852) / std::pow(0.15, 4.871);
    for (const Method method : {Method::Auto, Method::Powell, Method::Tree, Method::Decomposition}) {
        if (method != Method::Auto && method != Method::Powell && (hasNight || !network.settings.controls.empty())) {
            continue;
        }
        const DesignResult result = design(scenario, {.method = method, .effort = Effort::Quick});
        REQUIRE(result.usable());
        CHECK_NEAR(result.design.pumps.at("Pump").head, needed, 0.02);
        CHECK_NEAR(analyze(build(scenario, result.design).network).steps.at(0).heads[1].value(), needed, 0.02);
    }
}

TEST_CASE("A pump that is off when its duty is set is blamed on what stops it") {
    Scenario scenario = wellAndTower();
    scenario.brief.pumps["Pump"].flow = 0.004;
    Network& network = scenario.network;
    std::string cause;
    SECTION("its pattern") {
        network.patterns = {{"Daylight", {0, 0, 1, 1}}};
        network.links[0].pump.speedPattern = cause = "Daylight";
    }
    SECTION("a control") {
        network.settings.controls = {{{"Pump", LinkStatus::Closed}, ControlTrigger::Above, "Tower", 1}};
        cause = "A control stops pump Pump";
    }
    SECTION("its status") {
        network.links[0].status = LinkStatus::Closed;
        cause = "Pump Pump is closed";
    }
    const DesignResult result = design(scenario, {.effort = Effort::Quick});
    CHECK_FALSE(result.usable());
    CHECK_THAT(joined(result.diagnosis), mentions(cause));
    CHECK_THAT(joined(result.diagnosis), !mentions("free"));
}
