// Times the numerical code of our own against the libraries that it stands in for: the Cholesky factors against
// Eigen's, and the vector power law against the C library's. Each time is the least CPU time of several runs.

#include "hydraulics/laws/friction.h"
#include "hydraulics/laws/vector_code.h"
#include "hydraulics/steady/head_matrix.h"
#include "io/files.h"
#include "meters.h"
#include "support/paths.h"
#include "support/test_networks.h"

#include <Eigen/SparseCholesky>
#include <fmt/core.h>
#include <random>

#if defined(__x86_64__) && defined(__GLIBC__)
#define PIPEWRIGHT_LIBMVEC
#include <immintrin.h>
extern "C" {
[[gnu::target("avx512f")]] __m512d vectorExp(__m512d) asm("_ZGVeN8v_exp");
[[gnu::target("avx512f")]] __m512d vectorLog(__m512d) asm("_ZGVeN8v_log");
}
#endif

namespace pipewright::test {
namespace {

constexpr int kRuns = 7;

template <class Work> double secondsEach(int repeats, Work work) {
    const auto all = [&] {
        for (int i = 0; i < repeats; ++i) {
            work();
        }
    };
    return leastCpuSeconds(kRuns, all) / repeats;
}

/// Ours fills its matrix each time. Eigen's is filled, ordered as ours is, and analysed outside the timing.
void benchCholesky(const std::string& name, const Network& network) {
    const Topology topology(network, NetworkIndex(network));
    const Elimination plan(topology);
    std::mt19937 dice(1);
    std::vector<double> conductances;
    std::vector<Eigen::Triplet<double>> entries;
    for (const LinkEnds ends : topology.ends()) {
        const double conductance = conductances.emplace_back(1 + static_cast<double>(dice() % 100));
        const auto [low, high] = std::minmax(plan.columnOfNode[ends.from], plan.columnOfNode[ends.to]);
        if (low != kNone) {
            entries.insert(entries.end(), {{low, low, conductance}, {low, high, -conductance}});
        }
        if (high != kNone) {
            entries.emplace_back(high, high, conductance);
        }
    }
    const int repeats = 1 + 500'000 / plan.entryCount();

    HeadMatrix matrix(plan);
    std::vector<double> inflows(network.nodes.size());
    std::vector<double> rises(network.nodes.size());
    const double ours = secondsEach(repeats, [&] {
        double* weights = matrix.clear();
        for (std::size_t link = 0; link < conductances.size(); ++link) {
            weights[plan.slotOfLink[link]] += conductances[link];
        }
        std::ranges::fill(inflows, 1.0);
        matrix.solve(inflows.data(), rises.data());
    });

    Eigen::SparseMatrix<double> upper(plan.columnCount(), plan.columnCount());
    upper.setFromTriplets(entries.begin(), entries.end());
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>, Eigen::Upper, Eigen::NaturalOrdering<int>> factors;
    factors.analyzePattern(upper);
    const Eigen::VectorXd ones = Eigen::VectorXd::Ones(plan.columnCount());
    Eigen::VectorXd solution;
    const double theirs = secondsEach(repeats, [&] {
        factors.factorize(upper);
        solution = factors.solve(ones);
    });

    double gap = 0;
    for (int column = 0; column < plan.columnCount(); ++column) {
        gap = std::max(gap, std::abs(solution[column] / rises[plan.nodeOfColumn[column]] - 1));
    }
    fmt::print("| {} | {} | {:.1f} µs | {:.1f} µs | {:.1f} | {:.0e} |\n", name, plan.columnCount(), ours * 1e6,
               theirs * 1e6, theirs / ours, gap);
}

constexpr double kPower = kHazenWilliamsFlowPower - 1;
constexpr int kFlows = 512;

[[gnu::always_inline]] inline void ownPowers(const double* __restrict flows, double* __restrict powers) {
    for (int k = 0; k < kFlows; ++k) {
        powers[k] = friction::exponential(kPower * friction::logarithm(flows[k]));
    }
}

void scalarPowers(const double* flows, double* powers) {
    std::transform(flows, flows + kFlows, powers, [](double flow) { return std::exp(kPower * std::log(flow)); });
}

#ifdef PIPEWRIGHT_LIBMVEC
[[gnu::target("avx512f")]] void libmvecPowers(const double* flows, double* powers) {
    for (int k = 0; k < kFlows; k += 8) {
        _mm512_storeu_pd(powers + k, vectorExp(kPower * vectorLog(_mm512_loadu_pd(flows + k))));
    }
}
#endif

void benchPowers(const std::string& name, void (*raise)(const double*, double*)) {
    std::vector<double> flows(kFlows);
    for (int k = 0; k < kFlows; ++k) {
        flows[k] = std::pow(10, -7 + 8.0 * k / kFlows);
    }
    std::vector<double> powers(kFlows);
    const double seconds = secondsEach(10'000, [&] { raise(flows.data(), powers.data()); });
    double error = 0;
    for (int k = 0; k < kFlows; ++k) {
        error = std::max(error, std::abs(powers[k] / std::pow(flows[k], kPower) - 1));
    }
    fmt::print("| {} | {:.2f} ns | {:.0e} |\n", name, seconds / kFlows * 1e9, error);
}

} // namespace
} // namespace pipewright::test

int main() {
    using namespace pipewright;
    using namespace pipewright::test;
    fmt::print("| Factor and solve | Junctions | Ours | Eigen | Ratio | Largest relative gap |\n");
    for (const std::string name : {"benchmarks/modena", "benchmarks/exeter", "networks/snapshot/bwsn-network-2"}) {
        if (const auto file = sharedFile(name + ".inp")) {
            benchCholesky(file->stem(), openProject(*file).project.base.network);
        }
    }
    benchCholesky("grid", gridNetwork(100));

    fmt::print("\n| exp(0.852 · log Q) | Time | Largest relative error |\n");
    benchPowers("Ours", [](const double* flows, double* powers) { runVectorized<ownPowers>(flows, powers); });
    benchPowers("The C library, one at a time", scalarPowers);
#ifdef PIPEWRIGHT_LIBMVEC
    if (__builtin_cpu_supports("avx512f")) {
        benchPowers("The C library's libmvec, eight at a time", libmvecPowers);
    }
#endif
}
