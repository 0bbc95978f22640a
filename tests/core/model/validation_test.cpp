#include "model/validation.h"
#include "support/catch.h"
#include "support/test_networks.h"

#include <functional>

namespace pipewright::test {
namespace {

NetworkSketch soundNetwork() {
    NetworkSketch network;
    network.reservoir("R", 50);
    network.junction("A");
    network.junction("B", 0, 0.01);
    network.tank("T", 60, {.initialLevel = 2, .maxLevel = 5, .diameter = 10});
    network.pump("Pump", "R", "A", {{0.1, 30}});
    network.pipe("P", "A", "T");
    network.valve("V", "A", "B", ValveType::Prv, 20);
    return network;
}

using Spoil = std::function<void(NetworkSketch&)>;

void checkRefusal(const std::string& message, const Spoil& spoil) {
    NetworkSketch network = soundNetwork();
    spoil(network);
    const std::vector<Diagnostic> diagnostics = validateNetwork(network);
    INFO(message);
    REQUIRE(diagnostics.size() == 1);
    CHECK(diagnostics[0].severity == Severity::Error);
    CHECK_THAT(diagnostics[0].message, mentions(message));
}

} // namespace

TEST_CASE("A sound network has no faults, even with a loose junction that draws nothing") {
    NetworkSketch network = soundNetwork();
    network.junction("Loose");
    CHECK(validateNetwork(network).empty());
}

TEST_CASE("Faults in nodes and links name the element and the cause") {
    using N = NetworkSketch;
    checkRefusal("Junction A: another node has the same ID", [](N& n) { n.junction("A"); });
    checkRefusal("Pipe P: its second node, X, is not defined", [](N& n) { n.links[1].to = "X"; });
    checkRefusal("Pipe P: it starts and ends at the same node", [](N& n) { n.links[1].to = "A"; });
    checkRefusal("Pipe P: the length must be greater than zero", [](N& n) { n.links[1].length = -5; });
    checkRefusal("Junction A: the elevation is not a number", [](N& n) { n.nodes[1].elevation = NAN; });
    checkRefusal("Pipe P: the diameter is too large", [](N& n) { n.links[1].diameter = 1e300; });
    checkRefusal("Junction B: pattern day is not defined", [](N& n) { n.nodes[2].demands[0].pattern = "day"; });
    checkRefusal("Tank T: the initial level must lie between", [](N& n) { n.nodes[3].tank.initialLevel = 6; });
    checkRefusal("Junction C has a demand but is cut off", [](N& n) { n.junction("C", 0, 1); });
    checkRefusal("no source", [](N& n) { n.nodes[0].type = n.nodes[3].type = NodeType::Junction; });
    checkRefusal("Valve W: valve V already holds", [](N& n) { n.valve("W", "B", "A", ValveType::Psv, 1); });
    checkRefusal("Valve W: it cannot hold the pressure at T", [](N& n) { n.valve("W", "A", "T", ValveType::Prv, 1); });
}

TEST_CASE("Faults in curves name their user") {
    using N = NetworkSketch;
    checkRefusal("Pump Pump: it needs a head curve or a power", [](N& n) { n.links[0].pump.headCurve.clear(); });
    checkRefusal("head curve Pump is not defined", [](N& n) { n.curves.clear(); });
    checkRefusal("must fall as the flow rises", [](N& n) { n.curves[0].points.push_back({0.2, 31}); });
    checkRefusal("in rising order", [](N& n) { n.curves[0].points.push_back({0.1, 20}); });
    checkRefusal("Valve V: it needs a head loss curve", [](N& n) { n.links[2].valve.type = ValveType::Gpv; });
    checkRefusal("Tank T: volume curve C must reach", [](N& n) {
        n.curves.push_back({"C", CurveKind::Volume, {{0, 0}, {4, 100}}});
        n.nodes[3].tank.volumeCurve = "C";
    });
}

TEST_CASE("Faults in options, controls and rules are found") {
    using N = NetworkSketch;
    checkRefusal("required pressure",
                 [](N& n) { n.settings.hydraulics = {.pressureDriven = true, .minimumPressure = 5}; });
    checkRefusal("Times: the pattern step cannot be negative", [](N& n) { n.settings.times.patternStep = -1; });
    checkRefusal("Control 1: link X is not defined", [](N& n) { n.settings.controls.push_back({{"X"}}); });
    checkRefusal("Rule 7: node X is not defined", [](N& n) {
        n.settings.rules.push_back({"7", {{false, RuleObject::Node, "X", RuleVariable::Head}}});
    });
    checkRefusal("Rule 7: a condition tests a value that its object does not have", [](N& n) {
        n.settings.rules.push_back({"7", {{false, RuleObject::Node, "A", RuleVariable::Setting}}});
    });
}

} // namespace pipewright::test
