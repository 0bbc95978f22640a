#include "design/fitting.h"
#include "design/limits/load_case.h"
#include "design/run.h"
#include "design/verifier.h"
#include "support/catch.h"
#include "support/test_networks.h"

using namespace pipewright;

namespace {

/// The Hazen-Williams law in its SI form.
double frictionLoss(double length, double diameter, double roughness, double flow) {
    return 10.667 * length * std::pow(flow / roughness, 1.852) / std::pow(diameter, 4.871);
}

/// 20 L/s through 1000 m from a level of 60 m to a junction at 10 m.
Scenario singleMain() {
    test::NetworkSketch network;
    network.reservoir("R", 60).position = Point{0, 0};
    network.junction("J", 10, 0.02).position = Point{500, 500};
    Link& main = network.pipe("P", "R", "J", 1000, 0.15);
    main.roughness = 100;
    main.vertices = {{500, 0}};
    return {network,
            {.catalogs = {{"main", {{"100", 0.1, 10, 130}, {"150", 0.15, 20, 130, 45}, {"200", 0.2, 35}}}},
             .pipeDefault = {PipeAction::Size, "main"},
             .splitPipes = true}};
}

Design laying(std::vector<Segment> segments, PipeChoice choice = PipeChoice::New) {
    return {.pipes = {{"P", {choice, std::move(segments)}}}};
}

double headAtJunction(const Verification& verification, std::size_t loading = 0) {
    return verification.loadings.at(loading).state.value().heads[1].value();
}

std::vector<LimitKind> brokenBy(const Scenario& scenario, const std::string& size) {
    std::vector<LimitKind> kinds;
    const Verification result = verify(scenario, laying({{size, 1000}}));
    for (const LimitCheck& check : result.loadings[0].violations) {
        kinds.push_back(check.kind);
    }
    return kinds;
}

} // namespace

TEST_CASE("A split pipe loses and costs the sum of its segments, and its joints lie on its route") {
    const Verification result = verify(singleMain(), laying({{"200", 250}, {"150", 500}, {"100", 250}}));
    const double loss =
        frictionLoss(250, 0.2, 100, 0.02) + frictionLoss(500, 0.15, 130, 0.02) + frictionLoss(250, 0.1, 130, 0.02);
    CHECK_NEAR(headAtJunction(result), 60 - loss, 0.005);
    CHECK_NEAR(result.cost.total, 250 * 35 + 500 * 20 + 250 * 10, 1e-6);
    CHECK(result.built.network.nodes.at(2).position == Point{250, 0});
    CHECK(result.built.network.nodes.at(3).position == Point{500, 250});
    CHECK(result.built.network.links.at(1).vertices == std::vector<Point>{{500, 0}});
    CHECK(result.feasible());
}

TEST_CASE("An upgrade keeps, relines or doubles a pipe") {
    Scenario scenario = singleMain();
    scenario.brief.catalogs["main"] = {{"150", 0.15, 20}};
    scenario.brief.pipeDefault = {PipeAction::Upgrade, "main", {}, Relining{140, 7}};
    CHECK_NEAR(headAtJunction(verify(scenario, {})), 60 - frictionLoss(1000, 0.15, 100, 0.02), 0.005);
    const Verification relined = verify(scenario, laying({}, PipeChoice::Reline));
    CHECK_NEAR(headAtJunction(relined), 60 - frictionLoss(1000, 0.15, 140, 0.02), 0.005);
    CHECK(relined.cost.total == 7000);
    const Verification doubled = verify(scenario, laying({{"150", 1000}}, PipeChoice::Parallel));
    CHECK_NEAR(headAtJunction(doubled), 60 - frictionLoss(1000, 0.15, 100, 0.01), 0.005);
}

TEST_CASE("Each kind of limit is tested") {
    Scenario scenario = singleMain();
    scenario.brief.limits = {
        .minPressure = 20, .maxPressure = 46, .minVelocity = 0.7, .maxVelocity = 2, .maxGradient = 0.02};
    CHECK(brokenBy(scenario, "100") ==
          std::vector{LimitKind::MinPressure, LimitKind::MaxVelocity, LimitKind::MaxGradient});
    CHECK(brokenBy(scenario, "150").empty());
    CHECK(brokenBy(scenario, "200") == std::vector{LimitKind::MaxPressure, LimitKind::MinVelocity});
    scenario.brief.nodes["J"].maxPressure = kUnlimited;
    scenario.brief.limits.minFlow = 0.03;
    scenario.network.nodes[1].elevation = 0;
    CHECK(brokenBy(scenario, "150") == std::vector{LimitKind::MinFlow, LimitKind::PressureClass});
}

TEST_CASE("A loading scales the demands, except those that it gives") {
    Scenario scenario = singleMain();
    scenario.network.settings.hydraulics.demandMultiplier = 0.5;
    scenario.brief.loadings = {{"peak", 3}, {"fire", 3, {{"J", 0.04}}}};
    const Verification result = verify(scenario, laying({{"200", 1000}}));
    for (const auto& [loading, flow] : {std::pair(0, 0.03), std::pair(1, 0.04)}) {
        CHECK_NEAR(headAtJunction(result, loading), 60 - frictionLoss(1000, 0.2, 100, flow), 0.005);
        Network loaded = scenario.network;
        applyLoading(scenario.brief.loadings[loading], loaded);
        CHECK_NEAR(requiredDemands(loaded)[1], flow, 1e-12);
    }
}

TEST_CASE("An extra demand is drawn on top of whatever the junction comes to draw") {
    Scenario scenario = singleMain();
    scenario.brief.loadings = {{.name = "scaled", .demandMultiplier = 2, .extraDemands = {{"J", 0.015}}},
                               {.name = "given", .demands = {{"J", 0.004}}, .extraDemands = {{"J", 0.015}}}};
    const double base = GENERATE(0.01, 0.02);
    scenario.network.nodes[1].demands = {{base}};
    const Verification result = verify(scenario, laying({{"200", 1000}}));
    for (const auto& [loading, flow] : {std::pair(0, 2 * base + 0.015), std::pair(1, 0.019)}) {
        CHECK_NEAR(headAtJunction(result, loading), 60 - frictionLoss(1000, 0.2, 100, flow), 0.005);
        Network loaded = scenario.network;
        applyLoading(scenario.brief.loadings[loading], loaded);
        CHECK_NEAR(requiredDemands(loaded)[1], flow, 1e-12);
    }
}

TEST_CASE("A design follows a pipe's new length, and loses a size that is no longer on offer") {
    Scenario scenario = singleMain();
    scenario.network.links[0].length = 2000;
    const Design design = laying({{"200", 400}, {"100", 600}});
    CHECK(fitDesign(scenario, design) == laying({{"200", 800}, {"100", 1200}}));
    scenario.brief.pipeDefault.sizes = {"200"};
    CHECK(fitDesign(scenario, design).pipes.empty());
    CHECK_FALSE(verify(scenario, design).feasible());
}

TEST_CASE("A half-drawn network gives diagnostics, not an exception") {
    Scenario scenario = singleMain();
    scenario.network.links[0].to = "missing";
    const Verification result = verify(scenario, laying({{"200", 400}, {"100", 600}}));
    CHECK(hasErrors(result.diagnostics));
    CHECK_FALSE(result.meetsLimits());
}

TEST_CASE("A run keeps the nearest miss until it is offered a design that works, and then the cheapest") {
    Scenario scenario = singleMain();
    scenario.brief.limits.minPressure = 30;
    const Problem problem = makeProblem(scenario);
    const DesignOptions options;
    Run run(problem, options);
    CHECK_FALSE(run.offer(laying({{"150", 500}, {"100", 500}})));
    CHECK_FALSE(run.offer(laying({{"100", 1000}})));
    CHECK(run.result().cost.total == 15000);
    CHECK(run.result().status == DesignStatus::NotFound);
    for (const char* size : {"200", "150", "200"}) {
        CHECK(run.offer(laying({{size, 1000}})));
    }
    CHECK(run.result().design == laying({{"150", 1000}}));
    CHECK(run.result().history.size() == 2);
}
