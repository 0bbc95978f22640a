#include "io/files.h"
#include "meters.h"
#include "model/units.h"
#include "native_epanet.h"
#include "study/fire_flow.h"
#include "support/paths.h"

#include <fmt/format.h>

// The available fire flow at every junction of KL, against bisection on EPANET.
namespace pipewright::test {
namespace {

constexpr double kMinPressure = 14;
constexpr double kFirstBound = 0.05;
constexpr double kEpanetAccuracy = 1e-3; // Its default.

class Bisection {
public:
    Bisection(const NativeEpanet::Library& library, const std::filesystem::path& file, const Network& network)
        : epanet_(library, file, kEpanetAccuracy, 0), network_(network) {
        const double metres = isUsCustomary(network.settings.flowUnit) ? kMetresPerFoot : 1;
        for (const Node& node : network.nodes) {
            if (node.type == NodeType::Junction) {
                minHeads_.emplace_back(epanet_.nodeIndex(node.id), (node.elevation + kMinPressure) / metres);
            }
        }
    }

    /// Doubles a bound until it fails, and then halves the bracket to this share of the flow.
    double availableAt(int junction, double accuracy) {
        const int node = epanet_.nodeIndex(network_.nodes[junction].id);
        const double usual = epanet_.baseDemand(node);
        const auto holds = [&](double flow) {
            epanet_.setBaseDemand(node, usual + flow / cubicMetresPerSecond(network_.settings.flowUnit));
            epanet_.solveAgain();
            return std::ranges::all_of(minHeads_,
                                       [&](const auto& each) { return epanet_.head(each.first) >= each.second; });
        };
        double low = 0;
        double high = kFirstBound;
        while (holds(high)) {
            low = std::exchange(high, 2 * high);
        }
        while (high - low > accuracy * high) {
            const double middle = (low + high) / 2;
            (holds(middle) ? low : high) = middle;
        }
        epanet_.setBaseDemand(node, usual);
        return (low + high) / 2;
    }

private:
    NativeEpanet epanet_;
    const Network& network_;
    std::vector<std::pair<int, double>> minHeads_;
};

void run(const std::filesystem::path& file, const char* libraryFile) {
    const Scenario scenario = openProject(file).project.base;
    const Verification verification = verify(scenario, {});
    FireFlowStudy study;
    const double ours = leastCpuSeconds(
        3, [&] { study = availableFireFlows(scenario, verification, 0, kMinPressure, {.threads = 1}).value(); });
    fmt::print("{} junctions in {:.3f} s of one core\n", study.junctions.size(), ours);
    if (libraryFile == nullptr) {
        return;
    }
    const NativeEpanet::Library library(libraryFile);
    Bisection bisection(library, file, scenario.network);
    for (const double accuracy : {1e-2, 1e-3}) {
        double gap = 0;
        const double theirs = leastCpuSeconds(1, [&] {
            for (const AvailableFireFlow& each : study.junctions) {
                gap = std::max(gap, std::abs(each.flow.value() / bisection.availableAt(each.junction, accuracy) - 1));
            }
        });
        fmt::print("Bisection on EPANET to {:g}%: {:.3f} s, {:.1f} times as long; the largest difference is {:.3f}%\n",
                   100 * accuracy, theirs, theirs / ours, 100 * gap);
    }
}

} // namespace
} // namespace pipewright::test

int main(int argc, char** argv) {
    try {
        pipewright::test::run(pipewright::test::sharedFile("networks/day/kl.inp").value(),
                              argc > 1 ? argv[1] : nullptr);
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\nUsage: bench-fire [PATH/libepanet2.so]\n", error.what());
        return 1;
    }
}
