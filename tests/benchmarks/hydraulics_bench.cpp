// Times Pipewright's hydraulics and, given the path of its library, EPANET's on the same work.
// Both stop at the same accuracy. Each time is the least CPU time of several runs on one core.

#include "hydraulics/steady/steady_solver.h"
#include "io/files.h"
#include "meters.h"
#include "model/units.h"
#include "native_epanet.h"
#include "support/paths.h"
#include "support/test_networks.h"

#include <cmath>
#include <fmt/core.h>
#include <random>

namespace pipewright::test {
namespace {

using Library = NativeEpanet::Library;

constexpr double kAccuracy = SteadyOptions{}.accuracy;

std::string durationText(double seconds) {
    return seconds < 1e-3 ? fmt::format("{:.1f} µs", seconds * 1e6) : fmt::format("{:.1f} ms", seconds * 1e3);
}

struct Peer {
    double seconds = 0;
    double headGap = 0;
};

void printRow(const std::string& task, double seconds, const std::optional<Peer>& peer) {
    fmt::print("| {:<36} | {:>10} ", task, durationText(seconds));
    if (peer) {
        fmt::print("| {:>10} | {:>5.1f} | {:>16.4f} ", durationText(peer->seconds), peer->seconds / seconds,
                   peer->headGap);
    }
    fmt::print("|\n");
}

double largestHeadGap(const Network& network, const HydraulicState& state, const NativeEpanet& epanet) {
    const double perMetre = unitOf(Quantity::Head, network.settings.flowUnit).factor;
    double gap = 0;
    for (std::size_t node = 0; node < network.nodes.size(); ++node) {
        const double theirs = epanet.head(epanet.nodeIndex(network.nodes[node].id)) / perMetre;
        gap = std::max(gap, std::abs(state.heads[node].value_or(theirs) - theirs));
    }
    return gap;
}

void requireSolved(AnalysisStatus status) {
    if (status != AnalysisStatus::Ok) {
        throw std::runtime_error("A solve failed");
    }
}

/// Each change takes a random pipe to its own bore, or to a fifth more or less.
void benchResolve(const std::string& name, const std::filesystem::path& file, const Library* library) {
    constexpr int kChanges = 2000;
    const Network network = openProject(file).project.base.network;
    std::mt19937 dice(1);
    std::vector<std::pair<int, double>> changes;
    for (int change = 0; change < kChanges; ++change) {
        const int link = static_cast<int>(dice() % network.links.size());
        changes.emplace_back(link, network.links[link].diameter * (0.8 + 0.2 * static_cast<double>(dice() % 3)));
    }

    SteadySolver solver(network);
    const double seconds = leastCpuSeconds(5, [&] {
        for (const auto& [link, diameter] : changes) {
            const Link& pipe = network.links[link];
            solver.setPipe(link,
                           {network.settings.hydraulics, {pipe.length, diameter, pipe.roughness, pipe.minorLoss}});
            requireSolved(solver.solve().status);
        }
    });

    std::optional<Peer> peer;
    if (library != nullptr) {
        NativeEpanet epanet(*library, file, kAccuracy, 0);
        for (auto& [link, diameter] : changes) {
            link = epanet.linkIndex(network.links[link].id);
            diameter *= unitOf(Quantity::Diameter, network.settings.flowUnit).factor;
        }
        const double theirs = leastCpuSeconds(5, [&] {
            for (const auto& [link, diameter] : changes) {
                epanet.setDiameter(link, diameter);
                epanet.solveAgain();
            }
        });
        peer = {theirs / kChanges, largestHeadGap(network, solver.state(), epanet)};
    }
    printRow(name + ": re-solve after one change", seconds / kChanges, peer);
}

void benchFile(const std::string& task, const std::filesystem::path& file, Seconds duration, int runs,
               const Library* library) {
    Analysis analysis;
    const double seconds = leastCpuSeconds(runs, [&] {
        analysis = analyze(openProject(file).project.base.network, {.duration = duration});
        requireSolved(analysis.status);
    });
    std::optional<Peer> peer;
    if (library != nullptr) {
        std::optional<NativeEpanet> epanet;
        const double theirs =
            leastCpuSeconds(runs, [&] { epanet.emplace(*library, file, kAccuracy, duration).solvePeriod(); });
        const Network network = openProject(file).project.base.network;
        peer = {theirs};
        auto step = analysis.steps.begin();
        epanet.emplace(*library, file, kAccuracy, duration).solvePeriod([&](long time) {
            if (step != analysis.steps.end() && step->time == time) {
                peer->headGap = std::max(peer->headGap, largestHeadGap(network, *step++, *epanet));
            }
        });
        if (step != analysis.steps.end()) {
            throw std::runtime_error("EPANET missed a report step");
        }
    }
    printRow(task, seconds, peer);
}

/// EPANET is left out, as it takes minutes.
void benchGrid() {
    const Network network = gridNetwork(317);
    const double seconds = leastCpuSeconds(1, [&] { requireSolved(analyze(network).status); });

    fmt::print("\nA grid of {} nodes: {:.2f} s, and {} MB of memory at the peak\n", network.nodes.size(), seconds,
               peakMegabytes());
}

void runBenchmarks(const Library* library) {
    fmt::print("| {:<36} | Pipewright |{}\n", "Task",
               library != nullptr ? "     EPANET | Ratio | Largest gap in m |" : "");
    fmt::print("| --- | ---: |{}\n", library != nullptr ? " ---: | ---: | ---: |" : "");
    for (const auto& [name, relative] :
         {std::pair{"Modena", "benchmarks/modena.inp"}, {"Balerma", "benchmarks/balerma.inp"}}) {
        if (const auto file = sharedFile(relative)) {
            benchResolve(name, *file, library);
        }
    }
    if (const auto file = sharedFile("networks/snapshot/bwsn-network-2.inp")) {
        benchFile("BWSN 2: read and solve", *file, 0, 5, library);
    }
    if (const auto file = sharedFile("networks/snapshot/net6.inp")) {
        benchFile("Net6: read and solve 24 hours", *file, kSecondsPerDay, 3, library);
    }
    benchGrid();
}

} // namespace
} // namespace pipewright::test

int main(int argc, char** argv) {
    try {
        std::optional<pipewright::test::Library> library;
        if (argc > 1) {
            library.emplace(argv[1]);
        }
        pipewright::test::runBenchmarks(library ? &*library : nullptr);
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\nUsage: bench-hydraulics [PATH/libepanet2.so]\n", error.what());
        return 1;
    }
}
