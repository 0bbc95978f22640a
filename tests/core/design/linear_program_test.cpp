#include "design/limits/limit.h"
#include "design/toolkit/linear_program.h"
#include "support/catch.h"

#include <numeric>
#include <random>

namespace pipewright {
namespace {

/// Minimises cost·x over x ≥ 0 with matrix·x ≥ need. All three are positive, so there is an optimum.
struct Covering {
    static constexpr int kSize = 12;

    explicit Covering(std::uint32_t seed) {
        std::mt19937 dice(seed);
        const auto draw = [&] { return 1 + static_cast<double>(dice() % 9000) / 1000; };
        for (int i = 0; i < kSize; ++i) {
            program.addVariable(0, kUnlimited, costs.emplace_back(draw()));
            program.addRow(needs.emplace_back(draw()), kUnlimited);
        }
        for (int term = 0; term < kSize * kSize; ++term) {
            program.addTerm(term / kSize, term % kSize, matrix.emplace_back(draw()));
        }
    }

    double costOf(const ProgramSolution& solution) const {
        return std::inner_product(costs.begin(), costs.end(), solution.values.begin(), 0.0);
    }

    std::vector<double> costs;
    std::vector<double> needs;
    std::vector<double> matrix;
    LinearProgram program;
};

} // namespace

TEST_CASE("A linear program's duals prove its optimum") {
    for (std::uint32_t seed = 1; seed <= 20; ++seed) {
        CAPTURE(seed);
        Covering covering(seed);
        const ProgramSolution solution = covering.program.solve();
        REQUIRE(solution.isOptimal());
        const std::vector<double>& duals = solution.duals;
        CHECK(std::ranges::min(duals) > -1e-9);
        CHECK_NEAR(std::inner_product(duals.begin(), duals.end(), covering.needs.begin(), 0.0),
                   covering.costOf(solution), 1e-7);
        for (int j = 0; j < Covering::kSize; ++j) {
            double worth = 0;
            for (int i = 0; i < Covering::kSize; ++i) {
                worth += duals[i] * covering.matrix[i * Covering::kSize + j];
            }
            CHECK(worth < covering.costs[j] + 1e-7);
        }
    }
}

TEST_CASE("A linear program goes on from its last basis") {
    for (std::uint32_t seed = 1; seed <= 20; ++seed) {
        CAPTURE(seed);
        Covering warm(seed);
        Covering cold(seed);
        const ProgramSolution first = warm.program.solve();
        CHECK(first.pivots > 0);
        CHECK(warm.program.solve().pivots == 0);

        warm.program.addTerm(warm.program.addRow(-1, kUnlimited), warm.program.addVariable(0, 1, 1), 1);
        CHECK(warm.program.solve().pivots == 0);

        const auto largest = static_cast<int>(std::ranges::max_element(first.values) - first.values.begin());
        warm.program.setBounds(largest, 0, 0);
        cold.program.setBounds(largest, 0, 0);
        const ProgramSolution banned = warm.program.solve();
        REQUIRE(banned.isOptimal());
        CHECK_NEAR(banned.values[largest], 0, 1e-9);
        CHECK_NEAR(warm.costOf(banned), cold.costOf(cold.program.solve()), 1e-7);
    }
}

TEST_CASE("A linear program says why it has no optimum") {
    CHECK(Covering(1).program.solve([] { return true; }).status == ProgramStatus::Stopped);

    LinearProgram program;
    const int x = program.addVariable(0, 1, -1);
    program.addTerm(program.addRow(2, kUnlimited), x, 1);
    CHECK(program.solve().status == ProgramStatus::Infeasible);
    program.setBounds(x, 0, kUnlimited);
    CHECK(program.solve().status == ProgramStatus::Unbounded);
    program.setBounds(x, 0, 5);
    CHECK(program.solve().values == std::vector{5.0});
}

} // namespace pipewright
