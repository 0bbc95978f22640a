#include "hydraulics/steady/steady_solver.h"
#include "model/network_index.h"
#include "physics.h"
#include "support/catch.h"
#include "support/test_networks.h"

#include <random>

namespace pipewright::test {
namespace {

/// Solves L·D·Lᵀ·x = b, by row.
std::vector<double> solveFactored(const Linearization& factor, std::vector<double> x) {
    const int size = static_cast<int>(factor.inversePivot.size());
    for (int column = 0; column < size; ++column) {
        for (int entry = factor.columnStart[column]; entry < factor.columnStart[column + 1]; ++entry) {
            x[factor.rowIndex[entry]] -= factor.lower[entry] * x[column];
        }
    }
    for (int column = size - 1; column >= 0; --column) {
        x[column] *= factor.inversePivot[column];
        for (int entry = factor.columnStart[column]; entry < factor.columnStart[column + 1]; ++entry) {
            x[column] -= factor.lower[entry] * x[factor.rowIndex[entry]];
        }
    }
    return x;
}

} // namespace

TEST_CASE("Random networks balance mass and energy") {
    for (std::uint32_t seed = 0; seed < 400; ++seed) {
        const int size = 2 + static_cast<int>(seed % 50);
        const Solved solved(seed % 4 == 0 ? randomPipeNetwork(size, seed) : randomEquippedNetwork(size, seed));
        INFO("seed " << seed << ": " << solved.messages());
        REQUIRE(solved.status == AnalysisStatus::Ok);
        CHECK_THAT(physicalFaults(solved.network, solved.steps[0]), Catch::Matchers::Equals(""));
    }
}

TEST_CASE("A mesh dense enough for block elimination balances") {
    const Solved solved(gridNetwork(40));
    REQUIRE(solved.status == AnalysisStatus::Ok);
    CHECK_THAT(physicalFaults(solved.network, solved.steps[0]), Catch::Matchers::Equals(""));
}

TEST_CASE("Re-solving after wild changes gives what a fresh solve gives") {
    const std::array bores{1e-7, 0.025, 0.025, 0.05, 0.1, 0.3, 1.0, 3.0};
    for (std::uint32_t seed = 0; seed < 30; ++seed) {
        Network network = randomPipeNetwork(25, seed);
        SteadySolver solver(network);
        std::mt19937 dice(seed);
        for (int change = 0; change < 40; ++change) {
            const int k = static_cast<int>(dice() % network.links.size());
            Link& pipe = network.links[k];
            pipe.diameter = bores[dice() % bores.size()];
            pipe.status = dice() % 6 == 0 ? LinkStatus::Closed : LinkStatus::Open;
            solver.setPipe(k, {network.settings.hydraulics, shapeOf(pipe)});
            solver.setOpen(k, pipe.status == LinkStatus::Open);

            INFO("seed " << seed << ", change " << change);
            const AnalysisStatus status = solver.solve().status;
            const Analysis fresh = analyze(network);
            REQUIRE(status != AnalysisStatus::NotConverged);
            REQUIRE(status == fresh.status);
            const HydraulicState state = solver.state();
            double worst = 0;
            for (std::size_t node = 0; node < state.heads.size(); ++node) {
                const double expected = fresh.steps[0].heads[node].value_or(-1);
                worst =
                    std::max(worst, std::abs(state.heads[node].value_or(-1) - expected) / (100 + std::abs(expected)));
            }
            REQUIRE(worst < 1e-5);
        }
    }
}

TEST_CASE("The linearization predicts the answer to a small inflow") {
    const Network network = GENERATE(Network(randomPipeNetwork(30, 5)), Network(gridNetwork(25)));
    SteadySolver solver(network);
    solver.solve({.accuracy = 1e-10});
    const std::vector<double> before(solver.heads().begin(), solver.heads().end());

    constexpr int kNode = 17;
    constexpr double kInflow = 1e-7;
    const Linearization factor = solver.linearization();
    std::vector<double> inflow(factor.inversePivot.size());
    inflow[factor.rowOfNode[kNode]] = kInflow;
    const std::vector<double> rise = solveFactored(factor, inflow);

    SteadySolver copy = solver;
    copy.setDemand(kNode, network.nodes[kNode].demands[0].base - kInflow);
    copy.solve({.accuracy = 1e-10});
    for (std::size_t node = 0; node < before.size(); ++node) {
        const int row = factor.rowOfNode[node];
        CHECK_NEAR(copy.heads()[node] - before[node], row == kNone ? 0 : rise[row],
                   1e-3 * rise[factor.rowOfNode[kNode]]);
        CHECK(solver.heads()[node] == before[node]);
    }
}

TEST_CASE("A solver takes new pump duties and source levels") {
    NetworkSketch network;
    network.patterns.push_back({"tide", {0.5}});
    network.reservoir("R", 20).headPattern = "tide";
    network.junction("A");
    network.reservoir("High", 50);
    network.pump("Pump", "R", "A", {{0.01, 5}});
    const Link main = network.pipe("Main", "A", "High");
    const double lift = 40 + manualHeadLoss({}, main, 0.08);
    SteadySolver solver(network);

    solver.setPumpHead(0, lift);
    REQUIRE(solver.solve().status == AnalysisStatus::Ok);
    CHECK_NEAR(solver.flows()[0], 0.08, 1e-6);

    solver.setPumpHead(0, 39);
    solver.solve();
    CHECK(solver.state().statuses[0] == LinkStatus::Closed);

    solver.setSourceLevel(0, 40);
    solver.setPumpDuty(0, 0.08, lift - 10);
    solver.solve();
    CHECK_NEAR(solver.flows()[0], 0.08, 1e-6);
}

TEST_CASE("A pressure control leaves no trace on the next solve") {
    NetworkSketch network;
    network.reservoir("R", 50);
    network.junction("A", 0, 0.01);
    network.pipe("Main", "R", "A", 1000, 0.2);
    network.pipe("Relief", "R", "A").status = LinkStatus::Closed;
    network.settings.controls.push_back({{"Relief", LinkStatus::Open}, ControlTrigger::Below, "A", 30});
    SteadySolver solver(network);
    for (const double demand : {0.01, 0.1, 0.01}) {
        solver.setDemands(std::vector{0.0, demand});
        solver.solve();
        CHECK(solver.state().statuses[1] == (demand > 0.05 ? LinkStatus::Open : LinkStatus::Closed));
    }
}

} // namespace pipewright::test
