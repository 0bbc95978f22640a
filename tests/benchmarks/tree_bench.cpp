// The tree method on 10,000 pipes: time, peak memory and the proven gap, for bushy, deep and unbranched trees.
#include "design/tree/tree_method.h"
#include "meters.h"
#include "support/random_trees.h"

#include <ctime>
#include <fmt/core.h>

using namespace pipewright;

namespace {

constexpr int kPipes = 10'000;

/// Puts a pump, whose head is to be chosen, between the reservoir and the tree.
Scenario pumped(Scenario scenario) {
    Network& network = scenario.network;
    network.nodes.front().type = NodeType::Junction;
    network.nodes.front().elevation = 0;
    network.nodes.push_back({.id = "Well", .type = NodeType::Reservoir});
    network.curves.push_back({"Duty", CurveKind::PumpHead, {{0.25, 80}}});
    network.links.push_back({.id = "Pump", .type = LinkType::Pump, .from = "Well", .to = "R", .pump = {"Duty"}});
    scenario.brief.pumps["Pump"] = {.minHead = 40, .maxHead = 140, .energyCostPerFlowAndHead = 12'000};
    return scenario;
}

bool measure(std::string_view name, Scenario scenario) {
    const std::clock_t start = std::clock();
    const Problem problem = makeProblem(std::move(scenario));
    const DesignOptions options{.method = Method::Tree};
    Run run(problem, options);
    const DesignResult result = designTree(problem, run);
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    const double gap = 100 * (1 - result.lowerBound.value_or(0) / result.cost.total);
    fmt::print("{:<16}{:>12.0f}{:>9.2f}{:>18}{:>16.4f}\n", name, result.cost.total, seconds, test::peakMegabytes(),
               gap);
    return result.usable() && gap <= 0.1;
}

} // namespace

int main() {
    fmt::print("{:<16}{:>12}{:>9}{:>18}{:>16}\n", "10,000 pipes", "Cost", "CPU (s)", "Peak so far (MB)",
               "Proven gap (%)");
    bool allProven = measure("bushy", test::randomTree(kPipes, kPipes, 1));
    allProven = measure("bushy, pumped", pumped(test::randomTree(kPipes, kPipes, 2))) && allProven;
    allProven = measure("deep", test::randomTree(kPipes, 200, 3)) && allProven;
    allProven = measure("deep, pumped", pumped(test::randomTree(kPipes, 200, 4))) && allProven;
    allProven = measure("very deep", test::randomTree(kPipes, 10, 5)) && allProven;
    allProven = measure("one line", test::randomTree(kPipes, 1, 6)) && allProven;
    return allProven ? 0 : 1;
}
