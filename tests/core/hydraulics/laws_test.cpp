#include "hydraulics/laws/pump_law.h"
#include "hydraulics/laws/valve_law.h"
#include "model/units.h"
#include "physics.h"
#include "support/catch.h"
#include "support/test_networks.h"

namespace pipewright::test {
namespace {

template <class Law> void checkGradient(Law law, double at) {
    const double step = 1e-5 * std::abs(at);
    const double difference = (law(at + step).loss - law(at - step).loss) / (2 * step);
    CHECK_NEAR(law(at).gradient, difference, 1e-5 * difference);
}

PumpLaw lawOfCurve(std::vector<Point> points, double power = 0) {
    NetworkSketch network;
    Link& link = network.pump("P", "A", "B", std::move(points));
    link.pump.power = power;
    return {network, link.pump};
}

} // namespace

TEST_CASE("Pipe laws follow the manual, and their gradients follow finite differences") {
    const auto [formula, roughness] =
        GENERATE(std::pair{HeadLossFormula::HazenWilliams, 110.0}, std::pair{HeadLossFormula::DarcyWeisbach, 0.26},
                 std::pair{HeadLossFormula::DarcyWeisbach, 0.0}, std::pair{HeadLossFormula::ChezyManning, 0.012});
    const HydraulicOptions options{.formula = formula, .relativeViscosity = 1.2};
    const Link pipe{.length = 750, .diameter = 0.15, .roughness = roughness, .minorLoss = 2.5};
    const PipeLaw law(options, shapeOf(pipe));
    // From laminar flow through the transition to 100 m/s, in both directions.
    for (int k = 0; k < 90; ++k) {
        const double flow = 1e-6 * std::pow(-1.175, k);
        const double expected = manualHeadLoss(options, pipe, flow);
        CHECK_NEAR(law.at(flow).loss, expected, 1e-7 * std::abs(expected));
        checkGradient([&](double q) { return law.at(q); }, flow);
    }
    CHECK(law.at(0).loss == 0);
    CHECK(law.at(0).gradient > 0);
}

TEST_CASE("Pump curves pass through their points") {
    const PumpLaw onePoint = lawOfCurve({{0.1, 30}});
    CHECK_NEAR(onePoint.at(0).loss, -40, 1e-3);
    CHECK_NEAR(onePoint.at(0.1).loss, -30, 1e-9);
    CHECK_NEAR(onePoint.at(0.2).loss, 0, 1e-9);

    const PumpLaw fitted = lawOfCurve({{0, 50}, {0.1, 49}, {0.2, 42}}); // 50 − 1000·Q³
    CHECK_NEAR(fitted.at(0.15).loss, -46.625, 1e-9);

    const PumpLaw segments = lawOfCurve({{0.05, 50}, {0.1, 49}, {0.2, 42}});
    CHECK_NEAR(segments.at(0.15).loss, -45.5, 1e-9);
    CHECK_NEAR(segments.at(0.3).loss, -35, 1e-9);

    CHECK_NEAR(lawOfCurve({}, 9810).at(0.1).loss, -10, 0.01);
}

TEST_CASE("Pump laws obey the affinity laws, with derivatives by flow and speed") {
    const PumpLaw law = GENERATE(lawOfCurve({{0.1, 30}}), lawOfCurve({{0, 50}, {0.1, 40}, {0.2, 32}}),
                                 lawOfCurve({{0.05, 50}, {0.1, 45}, {0.2, 20}}), lawOfCurve({}, 20e3));
    CHECK_NEAR(law.at(0.8 * 0.12, 0.8).loss, 0.64 * law.at(0.12).loss, 1e-9);
    for (const double flow : {0.01, 0.07, 0.19}) {
        checkGradient([&](double q) { return law.at(q, 1.1); }, flow);
        const double difference = (law.at(flow, 1.1001).loss - law.at(flow, 1.0999).loss) / 2e-4;
        CHECK_NEAR(law.lossBySpeed(flow, 1.1), difference, 1e-5 * std::abs(difference));
    }
}

TEST_CASE("A throttle loses its setting times the velocity head") {
    NetworkSketch network;
    Link& valve = network.valve("V", "A", "B", ValveType::Tcv, 0);
    valve.minorLoss = 2;
    const ValveLaw law(network, valve);
    const double velocityHead = std::pow(0.1 / boreArea(valve.diameter), 2) / (2 * kGravity);
    CHECK_NEAR(law.at(0.1, 30).loss, 30 * velocityHead, 0.005);
    CHECK_NEAR(law.at(-0.1).loss, -2 * velocityHead, 0.001);
    checkGradient([&](double q) { return law.at(q, 30); }, -0.1);
}

} // namespace pipewright::test
