#include "io/epanet/control_text.h"
#include "io/size_limits.h"
#include "io_support.h"

namespace pipewright::test {
namespace {

std::string problemsOf(const std::string& text) {
    return listed(networkFromInp(text, "f").diagnostics);
}

TEST_CASE("Nodes and links are read into SI units") {
    const Network network = soundNetwork(dataText("every-feature.inp"));
    CHECK(network.settings.title == "Every feature of the format\nRéseau d’essai");
    CHECK(element(network.nodes, "J1").comment == "Pump outlet");
    CHECK(element(network.nodes, "J2").tag == "North zone");
    CHECK(element(network.nodes, "J3").demands == std::vector<Demand>{{0.004, "Day", "Homes"}, {0.0015, "", "Mill"}});
    CHECK(element(network.nodes, "J4").emitter == 0.00025);
    CHECK(element(network.nodes, "R1").headPattern == "Tide");
    CHECK(element(network.nodes, "T1").tank == Tank{3, 1, 6, 12, 5, "", true});
    CHECK(element(network.links, "P1").diameter == 0.3);
    CHECK(element(network.links, "P1").minorLoss == 0.5);
    CHECK(element(network.links, "P2").checkValve);
    CHECK(element(network.links, "P3").vertices == std::vector<Point>{{1100, 0}});
    CHECK(element(network.links, "P4").status == LinkStatus::Closed);
    CHECK(element(network.links, "PU1").pump == Pump{"Duty", 0, 1.1, "Run", "Eff", 0.2, "Day"});
    CHECK(element(network.links, "PU2").pump.power == 15000);
    CHECK(element(network.links, "V1").status == LinkStatus::Active);
    CHECK(element(network.links, "V4").valve.setting == 0.008);
    CHECK(element(network.links, "V5").status == LinkStatus::Open);
    CHECK(element(network.curves, "Duty") ==
          Curve{"Duty", CurveKind::PumpHead, {{0, 60}, {0.04, 50}, {0.08, 25}}, "Maker's test"});
    CHECK(element(network.curves, "Spare").points == std::vector<Point>{{7, 9}});
    CHECK(element(network.patterns, "Day") == Pattern{"Day", {0.5, 1.5, 1}, "Weekday use"});
    CHECK(network.notes == std::vector<Note>{{"N1", "River intake; raw water", {-20, 40}, "R1"}});
}

TEST_CASE("Settings, controls and rules are read") {
    const NetworkSettings settings = soundNetwork(dataText("every-feature.inp")).settings;
    CHECK(settings.hydraulics == HydraulicOptions{HeadLossFormula::DarcyWeisbach, 0.98, 1.3, "Day", 1.2, 0.6, false,
                                                  true, 2, 15, 0.55, 3, 12, 0.01});
    CHECK(settings.times == Times{172800, 1800, 7200, 3600, 10800, 10800, 150, 21600});
    CHECK(settings.energy == EnergyOptions{70, 0.12, "Tariff", 4});
    CHECK(settings.map == MapSettings{1.0, "", Backdrop{"site plan.png", {-100, -300}, {1300, 300}}});
    REQUIRE(settings.controls.size() == 4);
    CHECK(settings.controls[0] == Control{{"PU2"}, ControlTrigger::Below, "T1", 2, 0, true, "Fill at night"});
    CHECK(settings.controls[2].time == 22800);
    CHECK(settings.controls[3] ==
          Control{{"PU1", LinkStatus::Active, 0.9}, ControlTrigger::ClockTime, "", 0, 81000, false});
    REQUIRE(settings.rules.size() == 1);
    const Rule& rule = settings.rules[0];
    REQUIRE(rule.premises.size() == 5);
    CHECK(rule.premises[1].value == 28800);
    CHECK(rule.premises[2] == Premise{true, RuleObject::Link, "P1", RuleVariable::Flow, Relation::Greater, 0.07});
    CHECK(rule.premises[4].value == 5400);
    CHECK(rule.thenActions == std::vector<LinkAction>{{"PU1", LinkStatus::Closed}, {"V4", LinkStatus::Active, 0.006}});
    CHECK(rule.priority == 2);
    CHECK_FALSE(rule.enabled);
}

TEST_CASE("Each flow unit brings its family of units") {
    // Litres per second in one unit, from the definitions of the foot and the gallons.
    const std::vector<std::pair<std::string, double>> units{
        {"CFS", 28.316847}, {"GPM", 0.0630902}, {"MGD", 43.812636}, {"IMGD", 52.616782}, {"AFD", 14.27641}, {"LPS", 1},
        {"LPM", 1 / 60.0},  {"MLD", 11.574074}, {"CMH", 1 / 3.6},   {"CMD", 1 / 86.4},   {"CMS", 1000},     {"si", 1}};
    for (std::size_t i = 0; i < units.size(); ++i) {
        CAPTURE(units[i].first);
        const Network network = soundNetwork(kSmallInp + "Headloss D-W\nUnits " + units[i].first);
        CHECK_NEAR(network.nodes[0].demands.at(0).base * 1000, units[i].second, 1e-6 * units[i].second);
        CHECK(network.links[0].length == (i < 5 ? 304.8 : 1000));
        CHECK(network.links[0].diameter == (i < 5 ? 0.254 : 0.01));
        CHECK(network.links[0].roughness == (i < 5 ? 30.48 : 100));
    }
}

TEST_CASE("Pressures become metres of head as in the EPANET that can read the file") {
    const auto headOf = [](const std::string& options) {
        const std::string valve = "\n[JUNCTIONS]\nK 0\n[VALVES]\nV J K 10 PRV 100\n";
        return soundNetwork(kSmallInp + options + valve).links.at(1).valve.setting;
    };
    CHECK_NEAR(headOf("Units GPM"), 70.344, 0.001);
    CHECK_NEAR(headOf("Units GPM\nSpecific Gravity 2"), 35.172, 0.001);
    CHECK_NEAR(headOf("Units LPS\nPressure kPa"), 10.202, 0.001);
    CHECK_NEAR(headOf("Units LPS\nPressure bar"), 1020.24, 0.01);
    CHECK(headOf("Units GPM\nPressure feet") == 30.48);
    CHECK(headOf("Units LPS\nSpecific Gravity 2") == 50);
    CHECK(headOf("Units LPS\nSpecific Gravity 2\nBackflow Allowed Yes") == 100);
    CHECK(headOf("Units GPM\nPressure meters\nBackflow Allowed Yes") == 100);
    CHECK_NEAR(headOf("Units GPM\nPressure meters"), 70.344, 0.001);
    CHECK_THAT(problemsOf(kSmallInp + "Units GPM\nPressure meters"), mentions("f:9: EPANET 2.2 ignores this"));
    // One gallon a minute at 1 psi, which is 0.70344 m.
    CHECK_NEAR(soundNetwork(kSmallInp + "[EMITTERS]\nJ 1").nodes[0].emitter, 6.30902e-5 / std::sqrt(0.70344), 1e-9);
    CHECK_NEAR(soundNetwork(kSmallInp + "Viscosity 2.2e-5").settings.hydraulics.relativeViscosity, 2, 1e-12);
}

TEST_CASE("EPANET 1 lines are read") {
    const Network network = soundNetwork(kSmallMetricInp + "[TANKS]\nS 80\n[PUMPS]\n1 S J 4.5\n2 S J 30 20\n"
                                                           "3 S J 50 40 10 20 30 45\n[STATUS]\n2 3 closed\n"
                                                           "[DEMANDS]\nMULTIPLY 1.5\n");
    CHECK(element(network.nodes, "S").type == NodeType::Reservoir);
    CHECK(element(network.links, "1").pump.power == 4500);
    CHECK(element(network.curves, "2").points == std::vector<Point>{{0.02, 30}});
    CHECK(element(network.curves, "3").points == std::vector<Point>{{0, 50}, {0.01, 40}, {0.03, 20}});
    CHECK(element(network.links, "1").status == LinkStatus::Open);
    CHECK(element(network.links, "3").status == LinkStatus::Closed);
    CHECK(network.settings.hydraulics.demandMultiplier == 1.5);
}

TEST_CASE("Spelling and order do not matter") {
    const Network plain = soundNetwork(kSmallMetricInp);
    CHECK(soundNetwork("[option] ;first\nunits\tlps\n[Pipe]\n\"P\" R J 1e3 +10 100. open\n[RESE]\nR\u00A0 100\n"
                       "[ junctions ]\n\n;none\nJ 10 1;") == plain);
    const Network quoted =
        soundNetwork(kSmallMetricInp + "[JUNC]\n\"Rue d'Été; 2\" 5\n[PIPES]\nQ J \"Rue d'Été; 2\" 1 1 1");
    CHECK(quoted.links.at(1).to == "Rue d'Été; 2");
    CHECK(soundNetwork("[TITLE]\n[Draft] North\n" + kSmallMetricInp).settings.title == "[Draft] North");
}

TEST_CASE("Decimal commas are read where the file proves them") {
    const std::string commas = replaced(kSmallMetricInp, "1000 10", "1,250 10,5");
    CHECK(soundNetwork(commas).links[0].length == 1.25);
    CHECK(soundNetwork(commas + "[QUALITY]\nJ 0,5").settings.keptSections.at(0).lines.at(0) == "J 0.5");
    CHECK(soundNetwork(replaced(kSmallMetricInp, "1000", "1.250")).links[0].length == 1.25);
    CHECK_THAT(problemsOf(replaced(kSmallMetricInp, "1000", "1,250")),
               mentions("f:6: Pipe P: the length \"1,250\" is ambiguous"));
    CHECK_THAT(problemsOf(replaced(kSmallMetricInp, "1000 10", "1.250 10,5")), mentions("\"1.250\" is ambiguous"));
}

TEST_CASE("A curve with two uses gets the units of each") {
    const Network network =
        soundNetwork(kSmallInp + "[PUMPS]\nU R J HEAD C\n[CURVES]\nC 100 50\n[ENERGY]\nPump U Effic C");
    const Pump& pump = network.links.at(1).pump;
    CHECK(element(network.curves, pump.headCurve).points.at(0).y == 15.24);
    CHECK(element(network.curves, pump.efficiencyCurve).points.at(0).y == 50);
}

TEST_CASE("A broken model opens with all its errors and unique IDs") {
    const InpNetwork read =
        networkFromInp(kSmallMetricInp + "[JUNCTIONS]\nJ 5\n[PIPES]\nA R J 15O 10 100\nB R X 1 1 1\n"
                                         "C R J -5 1 1\n[VALVES]\nV R J 1 XYZ 1\n[DEMANDS]\nY 1\n"
                                         "[TIMES]\nDuration 1:xx\n",
                       "f");
    CHECK_THAT(listed(read.diagnostics),
               mentions("f:10: Duplicate ID: node J is already defined on line 2") &&
                   mentions("f:12: Pipe A: the length \"15O\" is not a number") && mentions("f:13: Pipe B") &&
                   mentions("f:14: Pipe C: the length") && mentions("f:16: Valve V: the type \"XYZ\" is unknown") &&
                   mentions("f:18: This demand is for junction \"Y\"") && mentions("f:20: The time \"1:xx\""));
    CHECK(read.diagnostics.size() == 7);
    CHECK(read.network.nodes.at(1).id == "J~2");
    CHECK(read.network.links.size() == 5);
}

TEST_CASE("Features of EPANET 2.3 that change the hydraulics are refused by name") {
    const std::string valve = kSmallMetricInp + "[VALVES]\nV R J 100 PCV ";
    CHECK_THROWS_WITH(problemsOf(kSmallMetricInp + "[LEAKAGE]\nP 1 0"), mentions("f:10: Pipe P has leakage"));
    CHECK_THROWS_WITH(problemsOf(valve + "40 2"), mentions("f:10: Valve V is a positional control valve"));
    CHECK_THROWS_WITH(problemsOf(valve + "100 2\n[CONTROLS]\nLINK V 50 AT TIME 1"), mentions("PCV"));
    CHECK(soundNetwork(kSmallMetricInp + "[LEAKAGE]\nP 0 0") == soundNetwork(kSmallMetricInp));
    CHECK(soundNetwork(valve + "100 2").links.at(1).valve == Valve{ValveType::Tcv, 2});
}

TEST_CASE("Other text, and files past the limits, are refused") {
    CHECK_THROWS_WITH(problemsOf("name,diameter\nA,100\n"), mentions("not an EPANET input file"));
    CHECK_THROWS_WITH(problemsOf("\n"), mentions("empty"));
    std::string many = "[JUNCTIONS]\n";
    for (std::size_t i = 0; i <= kMaxElements; ++i) {
        many += "J\n";
    }
    CHECK_THROWS_WITH(problemsOf(many), mentions("the limit is 1000000"));
    many.resize(12 + 2 * 1501);
    CHECK_THAT(problemsOf(many), mentions("501 more errors are not listed"));
}

TEST_CASE("Controls and rules go to text and back") {
    Network network = soundNetwork(dataText("every-feature.inp"));
    CHECK_THAT(controlsToText(network), mentions(";Fill at night\nLINK PU2 OPEN IF NODE T1 BELOW 2\n"));
    NetworkSettings typed;
    CHECK(readControlText(controlsToText(network), network, typed).empty());
    CHECK(readRuleText(rulesToText(network), network, typed).empty());
    CHECK(typed.controls == network.settings.controls);
    CHECK(typed.rules == network.settings.rules);
    network.settings.flowUnit = FlowUnit::Gpm;
    readControlText("link V1 43,33 if node T1 above 10", network, typed);
    CHECK_NEAR(typed.controls.at(0).action.setting.value_or(0), 30.48, 1e-9);
    CHECK(typed.controls.at(0).level == 3.048);
}

TEST_CASE("Faulty controls and rules are marked on their lines, and the sound ones kept") {
    const Network network = soundNetwork(dataText("every-feature.inp"));
    NetworkSettings typed;
    const std::string controls =
        "LINK X OPEN AT TIME 1\n\nLINK P1 OPEN AT TIME 1\nLINK P2 CLOSED AT TIME 1\nLINK P1 OPEN IF NODE T1 OVER 3";
    CHECK_THAT(listed(readControlText(controls, network, typed)),
               mentions("line 1: Link \"X\" is not defined") && mentions("line 4: Pipe P2 has a check valve") &&
                   mentions("line 5: The condition \"OVER\" is unknown"));
    CHECK(typed.controls.size() == 1);
    const std::string rules = "RULE A\nIF JUNCTION J1 FILLTIME > 1\nTHEN PIPE P1 STATUS IS OPEN\n"
                              "RULE B\nTHEN PIPE P1 STATUS IS OPEN\nRULE C\nIF SYSTEM TIME = 2\n"
                              "RULE D\nIF SYSTEM DEMAND > 2\nTHEN PIPE P1 STATUS IS CLOSED";
    CHECK_THAT(listed(readRuleText(rules, network, typed)), mentions("line 2: The attribute \"FILLTIME\"") &&
                                                                mentions("line 5: \"THEN\" is out of place") &&
                                                                mentions("line 6: Rule C has no THEN clause"));
    REQUIRE(typed.rules.size() == 1);
    CHECK(typed.rules[0].id == "D");
}

TEST_CASE("The text of a faulty control or rule stays as a comment until it is mended") {
    Network network =
        networkFromInp(kSmallMetricInp + "[CONTROLS]\n;Night\nLINK Q OPEN AT TIME 1\nLINK P OPEN AT TIME 2\n;Last\n"
                                         "[RULES]\nRULE A\nIF TANK T LEVEL > 1\nTHEN PIPE P STATUS IS OPEN\n",
                       "f")
            .network;
    CHECK(controlsToText(network) == "LINK P OPEN AT TIME 2:00\n;Night\n;LINK Q OPEN AT TIME 1\n;Last\n");
    CHECK(rulesToText(network) == ";RULE A\n;IF TANK T LEVEL > 1\n;THEN PIPE P STATUS IS OPEN\n");
    CHECK(soundNetwork(networkToInp(network).text) == network);

    CHECK(readControlText(replaced(controlsToText(network), ";LINK Q", "LINK P"), network, network.settings).empty());
    CHECK(controlsToText(network) == "LINK P OPEN AT TIME 2:00\n;Night\nLINK P OPEN AT TIME 1:00\n;Last\n");
}

} // namespace
} // namespace pipewright::test
