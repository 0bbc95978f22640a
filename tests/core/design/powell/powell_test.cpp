#include "design/powell/minimizer.h"
#include "design/powell/powell_method.h"
#include "design/verifier.h"
#include "support/catch.h"
#include "support/method_trials.h"
#include "support/random_trees.h"
#include "support/test_networks.h"

#include <numbers>

using namespace pipewright;

namespace {

using Vector = std::span<const double>;

double squared(double x) {
    return x * x;
}

void checkMinimum(const Objective& objective, std::vector<double> start, const std::vector<double>& expected,
                  double margin = 1e-5) {
    const Minimum minimum = minimizeByPowell(objective, std::move(start));
    CHECK(minimum.converged);
    for (std::size_t i = 0; i < expected.size(); ++i) {
        CHECK_NEAR(minimum.point[i], expected[i], margin);
    }
}

const DesignOptions kQuick{.effort = Effort::Quick};

} // namespace

TEST_CASE("The minimiser solves the standard test functions") {
    SECTION("Rosenbrock") {
        checkMinimum([](Vector x) { return 100 * squared(x[1] - x[0] * x[0]) + squared(1 - x[0]); }, {-1.2, 1}, {1, 1});
    }
    SECTION("Beale") {
        const auto beale = [](Vector x) {
            return squared(1.5 - x[0] * (1 - x[1])) + squared(2.25 - x[0] * (1 - squared(x[1]))) +
                   squared(2.625 - x[0] * (1 - std::pow(x[1], 3)));
        };
        checkMinimum(beale, {1, 1}, {3, 0.5});
    }
    SECTION("Helical valley") {
        const auto valley = [](Vector x) {
            const double turn = std::atan(x[1] / x[0]) / (2 * std::numbers::pi) + (x[0] < 0 ? 0.5 : 0);
            return 100 * (squared(x[2] - 10 * turn) + squared(std::hypot(x[0], x[1]) - 1)) + squared(x[2]);
        };
        checkMinimum(valley, {-1, 0, 0}, {1, 0, 0});
    }
    SECTION("Powell's singular function") {
        const auto singular = [](Vector x) {
            return squared(x[0] + 10 * x[1]) + 5 * squared(x[2] - x[3]) + std::pow(x[1] - 2 * x[2], 4) +
                   10 * std::pow(x[0] - x[3], 4);
        };
        checkMinimum(singular, {3, -1, 0, 1}, {0, 0, 0, 0}, 1e-3);
    }
    SECTION("Wood") {
        const auto wood = [](Vector x) {
            return 100 * squared(x[1] - x[0] * x[0]) + squared(1 - x[0]) + 90 * squared(x[3] - x[2] * x[2]) +
                   squared(1 - x[2]) + 10 * squared(x[1] + x[3] - 2) + 0.1 * squared(x[1] - x[3]);
        };
        checkMinimum(wood, {-3, -1, -3, -1}, {1, 1, 1, 1});
    }
}

TEST_CASE("Conjugate directions follow a narrow diagonal valley in few steps") {
    const auto valley = [](Vector x) { return 1e6 * squared(x[0] - x[1]) + squared(x[0] + x[1] - 2); };
    CHECK(minimizeByPowell(valley, {-4, 3}, {.maxEvaluations = 150}).value < 1e-10);
}

TEST_CASE("The continuous optimum of one pipe uses all the head") {
    test::NetworkSketch network;
    network.reservoir("R", 50);
    network.junction("J", 0, 0.05);
    network.pipe("P", "R", "J");
    const DesignResult result = test::tryMethod(designByPowell, {network, test::tenSizeBrief()}, kQuick);
    const double hazenWilliamsBore = std::pow(10.667 * 1000 * std::pow(0.05 / 120, 1.852) / 30, 1 / 4.871);
    CHECK_NEAR(result.continuous.value().diameters.at("P"), hazenWilliamsBore, 1e-4);
    CHECK(result.design.pipes.at("P").segments.at(0).size == "225");
    CHECK(result.continuous->cost < result.cost.total);
}

TEST_CASE("Powell's method comes within 15% of the records", "[public-data]") {
    for (const auto& record :
         std::map<std::string, double>{{"two-loop", 419000}, {"hanoi", 6081128}, {"two-reservoir", 1750103}}) {
        const Scenario scenario = test::openPublicBenchmark(record.first);
        CAPTURE(record.first);
        const DesignResult result = test::tryMethod(designByPowell, scenario, kQuick);
        CHECK(result.usable());
        CHECK(result.continuous);
        CHECK(result.cost.total < 1.15 * record.second);
    }
}

TEST_CASE("Powell's method chooses pump heads and levels") {
    for (const auto& paper : std::map<std::string, double>{{"pumped", 309980}, {"village", 55181}}) {
        CAPTURE(paper.first);
        const DesignResult result = test::tryMethod(designByPowell, test::paperCase(paper.first), kQuick);
        CHECK(result.usable());
        CHECK(result.cost.total < 1.15 * paper.second);
    }
}

TEST_CASE("Powell's method designs round a booster, a check valve and a pressure-reducing valve") {
    test::NetworkSketch network;
    network.reservoir("R", 60);
    network.junction("A", 20, 0.02);
    network.junction("Outlet", 20);
    network.junction("Hill", 70, 0.01);
    network.junction("Reduced", 0);
    network.junction("Valley", 0, 0.01);
    network.junction("B", 20, 0.01);
    network.pipe("1", "R", "A").checkValve = true;
    network.pump("Booster", "A", "Outlet", {{0.01, 30}});
    network.pipe("2", "Outlet", "Hill");
    network.valve("Prv", "A", "Reduced", ValveType::Prv, 30);
    network.pipe("3", "Reduced", "Valley");
    network.pipe("4", "A", "B");
    network.pipe("5", "R", "B", 3000).checkValve = true;
    Scenario scenario{network, test::tenSizeBrief()};
    scenario.brief.pumps["Booster"] = {.minHead = 1, .maxHead = 120, .energyCostPerFlowAndHead = 50'000};
    const DesignResult result = test::tryMethod(designByPowell, scenario, kQuick);
    REQUIRE(result.usable());
    // Energy is dear, so the hill gets no more head than it needs.
    CHECK_NEAR(*verify(scenario, result.design).loadings[0].state->heads[3], 90, 0.01);
    CHECK(test::tryMethod(designByPowell, scenario, kQuick).design == result.design);
}
