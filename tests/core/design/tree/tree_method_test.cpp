#include "design/tree/aggregation.h"
#include "design/tree/tree_method.h"
#include "support/brute_force.h"
#include "support/catch.h"
#include "support/method_trials.h"
#include "support/random_trees.h"

#include <random>

using namespace pipewright;

namespace {

Scenario smallTree(int pipes, std::uint32_t seed) {
    Scenario scenario = test::randomTree(pipes, 3, seed);
    scenario.brief.pipeDefault.sizes = {"225", "315", "400"};
    return scenario;
}

/// Puts a link of another type at the end of the first pipe.
Link& insertAfterFirstPipe(Network& network, LinkType type) {
    Link& first = network.links.front();
    (first.to == "J1" ? first.to : first.from) = "Inlet";
    network.nodes.push_back({.id = "Inlet"});
    network.links.push_back({.id = "X", .type = type, .from = "Inlet", .to = "J1", .diameter = 0.3});
    return network.links.back();
}

void addRandomFeatures(Scenario& scenario, std::uint32_t seed) {
    std::mt19937 random(seed);
    const auto sometimes = [&] { return random() % 3 == 0; };
    Brief& brief = scenario.brief;
    brief.limits.maxPressure = sometimes() ? Limit(62) : Limit();
    brief.limits.minVelocity = sometimes() ? Limit(0.5) : Limit();
    brief.limits.maxVelocity = sometimes() ? Limit(2.5) : Limit();
    brief.limits.maxGradient = sometimes() ? Limit(0.015) : Limit();
    brief.catalogs["main"][7].maxPressure = sometimes() ? Limit(55) : Limit();
    scenario.network.links[2].minorLoss = sometimes() ? 20 : 0;
    if (sometimes()) {
        scenario.network.links[1].diameter = 0.2;
        brief.pipes["P2"] = {PipeAction::Upgrade, "main", {"160", "225"}, Relining{150, 9}};
    }
    if (sometimes()) {
        Link& valve = insertAfterFirstPipe(scenario.network, LinkType::Valve);
        valve.status = LinkStatus::Active;
        valve.valve.setting = 50;
    }
}

} // namespace

TEST_CASE("The village's costs are those of an integer program") {
    const DesignResult best = test::tryMethod(designTree, test::paperCase("village"));
    CHECK(best.status == DesignStatus::Optimal);
    CHECK_NEAR(best.cost.total, 55181, 5.5);
    CHECK_NEAR(best.design.pumps.at("P1").head, 146.26, 0.01);
    CHECK(std::ranges::min(best.pumpCurve, {}, &CostAtHead::total).total == best.cost.total);

    for (const auto& exact : std::map<double, double>{{85, 72188}, {97.15, 62689}, {110, 57848}, {130, 56192}}) {
        Scenario held = test::paperCase("village");
        held.brief.pumps["P1"].minHead = held.brief.pumps["P1"].maxHead = exact.first;
        const Cost cost = test::tryMethod(designTree, held).cost;
        CHECK_NEAR(cost.total, exact.second, 1e-4 * exact.second);
        const CostAtHead point = std::ranges::min(
            best.pumpCurve, {}, [&](const CostAtHead& each) { return std::abs(each.head - exact.first); });
        CHECK_NEAR(point.total, exact.second, 1e-4 * exact.second);
        CHECK_NEAR(point.energy, 12.827 * 12.8 * exact.first, 0.1);
    }
}

TEST_CASE("On small trees with every kind of limit the method equals brute force") {
    std::map<DesignStatus, int> outcomes;
    for (std::uint32_t seed = 1; seed <= 60; ++seed) {
        CAPTURE(seed);
        Scenario scenario = smallTree(5, seed);
        addRandomFeatures(scenario, seed);
        const double exact = test::cheapestByBruteForce(makeProblem(scenario));
        const DesignResult result = test::tryMethod(designTree, scenario);
        ++outcomes[result.status];
        CHECK(result.status == (exact < kUnlimited ? DesignStatus::Optimal : DesignStatus::Infeasible));
        if (exact < kUnlimited) {
            CHECK_NEAR(result.cost.total, exact, 1e-9 * exact);
        }
    }
    CHECK(outcomes[DesignStatus::Optimal] > 20);
    CHECK(outcomes[DesignStatus::Infeasible] > 0);
}

TEST_CASE("A booster and a source level are no dearer than any on a grid of heads") {
    for (std::uint32_t seed = 1; seed <= 6; ++seed) {
        CAPTURE(seed);
        Scenario scenario = smallTree(3, seed);
        scenario.brief.pipeDefault.sizes.back() = "560";
        scenario.network.curves.push_back({"C", CurveKind::PumpHead, {{0.2, 20}}});
        insertAfterFirstPipe(scenario.network, LinkType::Pump).pump.headCurve = "C";
        PumpRule& pump = scenario.brief.pumps["X"] = {.minHead = 5, .maxHead = 45, .energyCostPerFlowAndHead = 9000};
        pump.impeller = seed % 2 == 0 ? std::optional(Impeller{38.88, 60000, 1.3}) : std::nullopt;
        scenario.brief.sources["R"] = {30, 70, 2500};
        const DesignResult result = test::tryMethod(designTree, scenario);
        REQUIRE(result.usable());
        CHECK((result.status == DesignStatus::Optimal || pump.impeller));
        CHECK(*result.lowerBound > 0.9999 * result.cost.total);

        const Problem problem = makeProblem(scenario);
        for (const double head : {5, 15, 25, 35, 45}) {
            for (const double level : {30, 40, 50, 70}) {
                const Design heads{.pumps = {{"X", {head, result.design.pumps.at("X").flow}}},
                                   .sources = {{"R", {level}}}};
                CHECK(result.cost.total <= test::cheapestByBruteForce(problem, heads) * (1 + 1e-6));
            }
        }
    }
}

TEST_CASE("Thinned curves bracket the exact cost") {
    for (std::uint32_t seed = 1; seed <= 12; ++seed) {
        CAPTURE(seed);
        Scenario scenario = test::randomTree(30, 4, seed);
        scenario.brief.limits.maxPressure = seed % 2 == 0 ? Limit(78) : Limit();
        const Problem problem = makeProblem(scenario);
        const TreeModel model = makeTreeModel(problem);
        Aggregation exact(model, 1'000'000);
        Aggregation coarse(model, 12);
        exact.run([] { return false; });
        coarse.run([] { return false; });
        REQUIRE((coarse.wasThinned() && !exact.wasThinned()));
        REQUIRE(exact.choose());
        CHECK_NEAR(exact.choose()->cost, exact.lowerBound(), 1e-9 * exact.lowerBound());
        CHECK(coarse.lowerBound() <= exact.lowerBound() * (1 + 1e-9));
        CHECK(coarse.choose()->cost >= exact.lowerBound() * (1 - 1e-9));
    }
}

TEST_CASE("An optional pipe is left out only where nothing needs it") {
    Scenario scenario = smallTree(3, 1);
    scenario.brief.pipeDefault.action = PipeAction::Optional;
    scenario.brief.limits.demandNodesOnly = true;
    scenario.network.nodes.back().demands.clear();
    const DesignResult result = test::tryMethod(designTree, scenario);
    CHECK(result.status == DesignStatus::Optimal);
    CHECK(result.design.pipes.at("P3").choice == PipeChoice::Omit);
    CHECK(result.design.pipes.at("P1").choice == PipeChoice::New);
}

TEST_CASE("The tree method claims no more than it has proven") {
    Scenario scenario = smallTree(4, 1);
    SECTION("split pipes could do better") {
        scenario.brief.splitPipes = true;
        const DesignResult result = test::tryMethod(designTree, scenario);
        CHECK(result.status == DesignStatus::Feasible);
        CHECK_FALSE(result.lowerBound);
    }
    SECTION("a pipe that no size suits is named") {
        scenario.brief.limits.maxVelocity = 0.01;
        const DesignResult result = test::tryMethod(designTree, scenario);
        CHECK(result.status == DesignStatus::Infeasible);
        CHECK_THAT(result.diagnosis.at(0), mentions("Pipe P1 must carry"));
    }
    SECTION("a run that is stopped proves nothing") {
        std::stop_source stop;
        stop.request_stop();
        const DesignResult result = test::tryMethod(designTree, scenario, {.stop = stop.get_token()});
        CHECK(result.status == DesignStatus::Feasible);
        CHECK(result.stopReason == StopReason::Cancelled);
    }
}

TEST_CASE("The tree method says why it cannot take a problem") {
    CHECK_FALSE(whyNotTree(makeProblem(test::paperCase("village"))));
    const Scenario looped = test::paperCase("gravity");
    CHECK_THAT(whyNotTree(makeProblem(looped)).value(), mentions("closes a loop"));
    Scenario leaking = test::paperCase("village");
    leaking.network.nodes[7].emitter = 1e-4;
    CHECK_THAT(whyNotTree(makeProblem(leaking)).value(), mentions("junction 3 has an emitter"));
}
