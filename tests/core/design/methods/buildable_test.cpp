#include "design/methods/design.h"
#include "support/annealing.h"
#include "support/brute_force.h"
#include "support/catch.h"
#include "support/method_trials.h"
#include "support/random_trees.h"
#include "support/schemes.h"

using namespace pipewright;
using namespace pipewright::test;

namespace {

/// A line of pipes of 200 m, or of uneven lengths, with all its demand at the far end.
Scenario longMain(int pipes, std::uint32_t seed, bool isEven) {
    std::mt19937 random(seed);
    NetworkSketch network;
    network.reservoir("0", 40 + random() % 40);
    for (int i = 1; i <= pipes; ++i) {
        network.junction(std::to_string(i), 0, i == pipes ? 0.003 : 0);
        network.pipe("P" + std::to_string(i), std::to_string(i - 1), std::to_string(i),
                     isEven ? 200 : 50 + random() % 400);
    }
    Scenario scenario{network, classedBrief()};
    std::erase_if(scenario.brief.catalogs["PE"],
                  [](const PipeSize& size) { return size.maxPressure != 100 || size.diameter < 0.03; });
    return scenario;
}

std::vector<double> boresDownstream(const Scenario& scenario, const Design& design) {
    std::vector<double> bores;
    for (const LaidPipe& laid : build(scenario, design).laid) {
        bores.push_back(laid.size.diameter);
    }
    return bores;
}

} // namespace

TEST_CASE("A tie in cost never gives a zigzag") {
    for (std::uint32_t seed = 1; seed <= 6; ++seed) {
        const Scenario scenario = longMain(12, seed, true);
        for (const Method method : {Method::Auto, Method::Decomposition, Method::Powell}) {
            const DesignResult result = design(scenario, {.method = method, .effort = Effort::Quick, .seed = seed});
            CHECK(std::ranges::is_sorted(boresDownstream(scenario, result.design), std::greater()));
            CHECK(verify(scenario, result.design).feasible());
        }
    }
}

TEST_CASE("A tapering main is the cheapest of those whose bore never grows") {
    int dearer = 0;
    for (std::uint32_t seed = 1; seed <= 6; ++seed) {
        CAPTURE(seed);
        Scenario scenario = longMain(5, seed, false);
        const double free = design(scenario).cost.total;
        scenario.brief.taper = true;
        const DesignResult result = design(scenario);
        CHECK(std::ranges::is_sorted(boresDownstream(scenario, result.design), std::greater()));
        CHECK_NEAR(result.cost.total, cheapestByBruteForce(makeProblem(scenario)), 1e-6);
        CHECK_NEAR(costByAnnealing(makeProblem(scenario)), result.cost.total, 1e-6);
        dearer += result.cost.total > free ? 1 : 0;

        scenario.brief.splitPipes = true;
        const DesignResult split = design(scenario, {.effort = Effort::Quick});
        CHECK(std::ranges::is_sorted(boresDownstream(scenario, split.design), std::greater()));
        CHECK(split.cost.total <= result.cost.total + 1e-6);
    }
    CHECK(dearer >= 2);
}

TEST_CASE("A group gets one size, the cheapest that works") {
    for (std::uint32_t seed = 1; seed <= 8; ++seed) {
        CAPTURE(seed);
        Scenario scenario = smallTown(seed);
        double cheapest = kUnlimited;
        for (const char* size : {"80", "125", "200"}) {
            Scenario pinned = scenario;
            pinned.brief.pipes["RA"] = pinned.brief.pipes["CD"] =
                pinned.brief.pipes["DE"] = {PipeAction::Size, "main", {size}};
            cheapest = cheapestByBruteForce(makeProblem(pinned), {}, cheapest);
        }
        for (const char* pipe : {"RA", "CD", "DE"}) {
            scenario.brief.pipes[pipe] = {.action = PipeAction::Size, .catalog = "main", .group = "Ring"};
        }
        REQUIRE(cheapest < kUnlimited);
        CHECK_NEAR(design(scenario).cost.total, cheapest, 1e-6);
        CHECK_NEAR(costByAnnealing(makeProblem(scenario)), cheapest, 1e-6);
    }
}

TEST_CASE("A group that cannot agree is refused by name") {
    Scenario scenario = smallTown(1);
    scenario.brief.pipes["AB"] = {.action = PipeAction::Size, .catalog = "main", .sizes = {"80"}, .group = "Ring"};
    scenario.brief.pipes["CD"] = {.action = PipeAction::Size, .catalog = "main", .sizes = {"200"}, .group = "Ring"};
    CHECK_THROWS_WITH(design(scenario), mentions("Pipe CD, \"group\" \"Ring\""));
    scenario.brief.pipes["CD"].sizes.clear();
    CHECK_THROWS_WITH(design(scenario, {.method = Method::Powell}), mentions("groups"));
}

TEST_CASE("Split pipes come in whole lengths, for little more") {
    Scenario scenario = paperCase("gravity");
    const DesignOptions options{.method = GENERATE(Method::Auto, Method::Decomposition), .effort = Effort::Quick};
    const DesignResult free = design(scenario, options);
    scenario.brief.segmentStep = 6;
    CHECK_FALSE(verify(scenario, free.design).feasible());
    const DesignResult result = design(scenario, options);
    REQUIRE(result.usable());
    for (const auto& [id, pipe] : result.design.pipes) {
        CHECK(std::ranges::count_if(pipe.segments, [](const Segment& each) {
                  return std::abs(std::remainder(each.length, 6)) > 0.01;
              }) <= 1);
    }
    CHECK(result.cost.total < 1.01 * free.cost.total);
}
