#include "design/toolkit/link_losses.h"
#include "hydraulics/analysis.h"
#include "io/files.h"
#include "io/json/targets_file.h"
#include "io/text/decoding.h"
#include "model/network_index.h"
#include "support/catch.h"
#include "support/paths.h"
#include "support/test_networks.h"
#include "targets/parameters.h"
#include "targets/target_solver.h"

#include "io/json/json.h"
#include "io/text/decoding.h"

#include <random>

using namespace pipewright;

namespace {

Scenario nineteenPipes() {
    return openProject(test::sourceFile("tests/data/nineteen-pipe.inp")).project.base;
}

HydraulicState stateOf(const Network& network) {
    return analyze(network).steps.at(0);
}

double headAt(const Network& network, const std::string& node) {
    return stateOf(network).heads[NetworkIndex(network).node(node)].value();
}

double flowIn(const Network& network, const std::string& link) {
    return stateOf(network).flows[NetworkIndex(network).link(link)];
}

void changeValue(Network& network, Parameter parameter, const std::string& id, double value) {
    const NetworkIndex index(network);
    setParameter(network, parameter, kindOf(parameter) == ElementKind::Node ? index.node(id) : index.link(id), value,
                 0.28);
}

void makeValve(Network& network, const std::string& id, ValveType type, double setting) {
    Link& link = *findById(network.links, id);
    link.type = LinkType::Valve;
    link.status = LinkStatus::Active;
    link.valve = {type, setting};
}

/// Gives the parameter another value, and has the solver find the true one again from the head that it gave.
void checkRecovery(const Network& truth, Parameter parameter, const std::string& id, double value, double start) {
    CAPTURE(labelOf(parameter), id, start);
    Scenario perturbed{truth};
    changeValue(perturbed.network, parameter, id, start);
    const TargetSolution solution =
        solveTargets(perturbed, {}, {{{parameter, {id}}}, {{TargetQuantity::Head, "9", headAt(truth, "9")}}});
    REQUIRE(solution.status == TargetStatus::Solved);
    CHECK_NEAR(solution.values[0], value, 1e-3 * value);
    CHECK_NEAR(flowIn(solution.network, "13"), flowIn(truth, "13"), 1e-6);
}

std::string failureOf(const Targets& targets, TargetStatus expected, const Scenario& scenario = nineteenPipes()) {
    const TargetSolution solution = solveTargets(scenario, {}, targets);
    CHECK(solution.status == expected);
    CHECK(solution.network == scenario.network);
    return solution.diagnostics.at(0).message;
}

} // namespace

TEST_CASE("The four cases give the paper's unknowns, heads and flows") {
    const Json tables = parseJson(readText(test::sourceFile("tests/data/nineteen-pipe.expected.json")).text, "tables");
    for (const std::string number : {"1", "2", "3", "4"}) {
        CAPTURE(number);
        const TargetSolution solution = solveTargets(
            nineteenPipes(), {},
            targetsFromText(readText(test::sourceFile("tests/data/nineteen-pipe.case" + number + ".json")).text,
                            "targets"));
        REQUIRE(solution.status == TargetStatus::Solved);
        CHECK(solution.iterations <= std::array{1, 4, 6, 4}.at(std::stoi(number) - 1)); // As docs/methods.md states.
        const auto compare = [&](std::string_view key, auto found, auto margin) {
            const std::vector<Json>& paper = tables.find("case " + number)->find(key)->items;
            for (std::size_t i = 0; i < paper.size(); ++i) {
                CHECK_NEAR(found(i), std::stod(paper[i].value), margin(std::stod(paper[i].value)));
            }
        };
        compare(
            "unknowns", [&](std::size_t i) { return solution.values[i]; }, [](double paper) { return 1e-3 * paper; });
        compare(
            "head_m", [&](std::size_t i) { return headAt(solution.network, std::to_string(i + 1)); },
            [](double) { return 0.03; });
        compare(
            "flow_l_s", [&](std::size_t i) { return 1e3 * flowIn(solution.network, std::to_string(i + 1)); },
            [](double) { return 0.2; });
    }
}

TEST_CASE("Every kind of unknown is recovered after it has been perturbed") {
    struct Truth {
        Parameter parameter;
        std::string element;
        double value;
    };
    std::mt19937 random(7);
    const auto factor = [&] { return 0.6 + static_cast<double>(random()) / 0x1p32; };
    for (int round = 0; round < 12; ++round) {
        CAPTURE(round);
        Network base = nineteenPipes().network;
        const auto formula = base.settings.hydraulics.formula = static_cast<HeadLossFormula>(round % 3);
        const double roughness = formula == HeadLossFormula::HazenWilliams   ? 120
                                 : formula == HeadLossFormula::DarcyWeisbach ? 0.3
                                                                             : 0.011;
        for (Link& link : base.links) {
            link.roughness = roughness;
        }
        findById(base.nodes, "8")->emitter = round % 2 == 0 ? 0 : 0.002;
        base.settings.hydraulics.pressureDriven = round % 4 == 3;
        base.settings.hydraulics.requiredPressure = 40;
        for (const Truth& truth : std::vector<Truth>{{Parameter::Diameter, "2", 0.25},
                                                     {Parameter::Length, "5", 150},
                                                     {Parameter::Roughness, "1", roughness},
                                                     {Parameter::MinorLoss, "1", 12},
                                                     {Parameter::PumpSpeed, "P1", 1},
                                                     {Parameter::PumpHead, "P1", 66},
                                                     {Parameter::PumpPower, "P1", 180e3},
                                                     {Parameter::SourceHead, "B", 128},
                                                     {Parameter::Demand, "10", 0.025}}) {
            Network network = base;
            changeValue(network, truth.parameter, truth.element, truth.value);
            const double value = truth.parameter == Parameter::PumpHead ? headAt(network, "A1") - 100 : truth.value;
            checkRecovery(network, truth.parameter, truth.element, value, truth.value * factor());
        }
        for (const auto& valve : std::map<ValveType, double>{{ValveType::Prv, 38},
                                                             {ValveType::Psv, 58},
                                                             {ValveType::Pbv, 6},
                                                             {ValveType::Fcv, 0.06},
                                                             {ValveType::Tcv, 30}}) {
            CAPTURE(valve.first);
            Network network = base;
            makeValve(network, "6", valve.first, valve.second);
            checkRecovery(network, Parameter::ValveSetting, "6", valve.second, valve.second * factor());
        }
    }
}

TEST_CASE("Analytic derivatives agree with finite differences") {
    for (std::uint32_t seed = 1; seed <= 9; ++seed) {
        Network network = test::randomPipeNetwork(3, seed);
        network.links[0].minorLoss = 3;
        const double flowAtRe1000 = 8e-4 * network.links[0].diameter;
        for (const double flow : {flowAtRe1000, 3 * flowAtRe1000, -0.05}) {
            for (const Parameter parameter :
                 {Parameter::Diameter, Parameter::Length, Parameter::Roughness, Parameter::MinorLoss}) {
                CAPTURE(seed, flow, labelOf(parameter));
                const double value = storedValue(network, parameter, 0);
                const auto lossWith = [&](double changed) {
                    Network copy = network;
                    setParameter(copy, parameter, 0, changed, 0);
                    return existingLoss(copy, 0, flow).loss;
                };
                const double difference = (lossWith(1.0001 * value) - lossWith(0.9999 * value)) / (2e-4 * value);
                CHECK_NEAR(lossDerivative(network, 0, parameter, flow), difference,
                           1e-5 * std::abs(difference) + 1e-14);
            }
        }
    }
}

TEST_CASE("Targets of each quantity are met, each under its own loading") {
    Scenario scenario = nineteenPipes();
    scenario.brief.loadings = {{.name = "Day"}, {.name = "Peak", .demandMultiplier = 1.5}};
    const Targets targets{
        {{Parameter::PumpHead, {"P1"}}, {Parameter::Diameter, {"17", "18"}}, {Parameter::SourceHead, {"B", "C"}, true}},
        {{TargetQuantity::Pressure, "10", 29, "Peak"},
         {TargetQuantity::Velocity, "17", 1, "Peak"},
         {TargetQuantity::Flow, "1", 0.3}}};
    const TargetSolution solution = solveTargets(scenario, {}, targets);
    REQUIRE(solution.status == TargetStatus::Solved);
    CHECK(solution.iterations <= 6);
    CHECK_NEAR(boreArea(solution.values[1]), 0.03, 1e-7);
    CHECK_NEAR(flowIn(solution.network, "1"), 0.3, 1e-6);
    Network peak = solution.network;
    peak.settings.hydraulics.demandMultiplier = 1.5;
    CHECK_NEAR(headAt(peak, "10"), 129, 1e-4);
}

TEST_CASE("A check valve that closes on the way is allowed for") {
    Scenario scenario = nineteenPipes();
    findById(scenario.network.links, "13")->checkValve = true;
    const TargetSolution solution =
        solveTargets(scenario, {}, {{{Parameter::PumpSpeed, {"P1"}}}, {{TargetQuantity::Head, "10", 125}}});
    REQUIRE(solution.status == TargetStatus::Solved);
    CHECK_NEAR(headAt(solution.network, "10"), 125, 1e-3);
    CHECK(flowIn(solution.network, "13") == 0);
}

TEST_CASE("A source's level is recovered in random networks with pumps, valves, emitters and closed pipes") {
    int solved = 0;
    for (std::uint32_t seed = 1; seed <= 60; ++seed) {
        CAPTURE(seed);
        const Network truth = test::randomEquippedNetwork(30, seed);
        const Node& source = truth.nodes.back();
        const Analysis analysis = analyze(truth);
        Scenario lowered{truth};
        changeValue(lowered.network, Parameter::SourceHead, source.id, source.elevation - 2);
        if (analysis.status != AnalysisStatus::Ok || headAt(truth, "J5") - headAt(lowered.network, "J5") < 0.2) {
            continue;
        }
        const TargetSolution solution = solveTargets(
            lowered, {}, {{{Parameter::SourceHead, {source.id}}}, {{TargetQuantity::Head, "J5", headAt(truth, "J5")}}});
        REQUIRE(solution.status == TargetStatus::Solved);
        CHECK_NEAR(solution.values[0], source.elevation, 1e-3);
        ++solved;
    }
    CHECK(solved >= 30);
}

TEST_CASE("Each connected part has its own datum, and a part without a source has no equations") {
    test::NetworkSketch network;
    for (const std::string part : {"a", "b"}) {
        network.reservoir("R" + part, 50);
        network.junction("J" + part, 0, 0.05);
        network.pipe("P" + part, "R" + part, "J" + part);
    }
    network.junction("dry");
    network.pipe("shut", "Ja", "dry").status = LinkStatus::Closed;
    const double loss = 50 - headAt(network, "Jb");
    const Unknown length{Parameter::Length, {"Pb"}};
    const TargetSolution solution =
        solveTargets({network}, {}, {{length}, {{TargetQuantity::Head, "Jb", 50 - 3 * loss}}});
    CHECK_NEAR(solution.values.at(0), 3000, 1e-2);
    for (const std::string node : {"Ja", "dry", "Rb"}) {
        CHECK_THAT(failureOf({{length}, {{TargetQuantity::Head, node, 40}}}, TargetStatus::NoInfluence, {network}),
                   mentions("cannot influence the head at node " + node));
    }
}

TEST_CASE("A valve that cannot hold its setting, as continuity fixes its flow, leaves no single solution") {
    Scenario scenario = nineteenPipes();
    makeValve(scenario.network, "17", ValveType::Fcv, 0.05);
    CHECK_THAT(failureOf({{{Parameter::ValveSetting, {"17"}}}, {{TargetQuantity::Head, "12", 120}}},
                         TargetStatus::NotConverged, scenario),
               mentions("no single solution"));
}

TEST_CASE("A failure names the unknown and its target") {
    const Target headAtTen{TargetQuantity::Head, "10", 135};
    const Unknown speed{Parameter::PumpSpeed, {"P1"}};
    CHECK_THAT(failureOf({{{Parameter::Diameter, {"19"}}}, {headAtTen}}, TargetStatus::NoInfluence),
               mentions("The diameter of pipe 19 cannot influence the head at node 10"));
    CHECK_THAT(failureOf({{{Parameter::Length, {"2"}}, speed}, {{TargetQuantity::Flow, "17", 0.03}, headAtTen}},
                         TargetStatus::NoInfluence),
               mentions("cannot influence the flow in link 17"));
    CHECK_THAT(failureOf({{speed, {Parameter::MinorLoss, {"1"}}}, {headAtTen, {TargetQuantity::Head, "9", 137}}},
                         TargetStatus::NoInfluence),
               mentions("independently"));
    // No pipe can deliver more head than it is given, which the paper has as 128.70 m.
    CHECK_THAT(
        failureOf({{{Parameter::Diameter, {"19"}}}, {{TargetQuantity::Head, "12", 130}}}, TargetStatus::OutOfReach),
        mentions("The diameter of pipe 19 cannot bring the head at node 12 to 130 m") && mentions("near 128."));
    CHECK_THAT(failureOf({{{Parameter::MinorLoss, {"1"}}}, {headAtTen}}, TargetStatus::OutOfReach),
               mentions("minor loss of pipe 1"));
}

TEST_CASE("A valve holds the setting that a control gives it") {
    Network network = nineteenPipes().network;
    makeValve(network, "6", ValveType::Fcv, 0.01);
    network.settings.controls.push_back({.action = {"6", LinkStatus::Active, 0.06}});
    REQUIRE(std::abs(flowIn(network, "6") - 0.06) < 1e-6);
    checkRecovery(network, Parameter::Diameter, "2", 0.25, 0.2);
}

TEST_CASE("A control that overrides the unknown is pointed out") {
    Scenario scenario = nineteenPipes();
    scenario.network.settings.controls.push_back({.action = {"P1", LinkStatus::Open}});
    const Targets targets{{{Parameter::PumpSpeed, {"P1"}}}, {{TargetQuantity::Head, "10", 135}}};
    CHECK_THAT(failureOf(targets, TargetStatus::OutOfReach, scenario), mentions("A control also acts on link P1"));
}

TEST_CASE("Targets that do not fit the network are refused") {
    const auto solve = [](const Unknown& unknown, const std::vector<Target>& targets) {
        solveTargets(nineteenPipes(), {}, {{unknown}, targets});
    };
    const Unknown speed{Parameter::PumpSpeed, {"P1"}};
    const Target head{TargetQuantity::Head, "10", 135};
    CHECK_THROWS_WITH(solve(speed, {}), mentions("Targets: 0; unknowns: 1"));
    CHECK_THROWS_WITH(solve(speed, {{TargetQuantity::Head, "99", 1}}), mentions("no node \"99\""));
    CHECK_THROWS_WITH(solve(speed, {{TargetQuantity::Head, "10", 1, "Fire"}}), mentions("the loadings are \"Base\""));
    CHECK_THROWS_WITH(solve(speed, {{TargetQuantity::Velocity, "P1", 1}}), mentions("no bore"));
    CHECK_THROWS_WITH(solve({Parameter::Diameter, {"P1"}}, {head}), mentions("link P1 has no diameter"));
    CHECK_THROWS_WITH(solve({Parameter::Length, {"1", "1"}}, {head}), mentions("listed twice"));
    CHECK_THROWS_WITH(solve({Parameter::MinorLoss, {"1"}, true}, {head}), mentions("it is zero"));
}

TEST_CASE("Each fault of a targets file is given with its line") {
    const std::string text = R"({"format": "pipewright-targets", "version": 1,
        "unknowns": [{"parameter": "pump_sped", "links": ["P1"]},
                     {"parameter": "demand", "links": ["1"]}],
        "targets": [{"quantity": "head_m", "node": "9"}]})";
    CHECK_THROWS_WITH(targetsFromText(text, "t.json"), mentions("t.json:2") && mentions("pump_sped") &&
                                                           mentions("t.json:3") && mentions("goes with \"nodes\"") &&
                                                           mentions("t.json:4"));
}
