// Solves one target on the 12,527 nodes of BWSN 2, for each kind of unknown. Each target is what the network shows
// with the parameter changed, so the solver must find that change again. Times are processor times, without reading.
// Usage: ./dev bench targets
#include "hydraulics/analysis.h"
#include "hydraulics/laws/head_loss.h"
#include "io/files.h"
#include "meters.h"
#include "model/network_index.h"
#include "support/paths.h"
#include "targets/parameters.h"
#include "targets/target_solver.h"

#include <fmt/core.h>

using namespace pipewright;

namespace {

/// The target at the node or link that the change moves most.
Target mostMovedTarget(TargetQuantity quantity, const Network& network, const Network& changed) {
    const auto valuesOf = [&](const Network& each) {
        const HydraulicState state = analyze(each).steps.at(0);
        std::vector<double> values;
        for (std::size_t i = 0; kindOf(quantity) == ElementKind::Node && i < each.nodes.size(); ++i) {
            const double datum = quantity == TargetQuantity::Pressure ? each.nodes[i].elevation : 0;
            values.push_back(each.nodes[i].type == NodeType::Junction ? state.heads[i].value_or(0) - datum : 0);
        }
        for (std::size_t i = 0; kindOf(quantity) == ElementKind::Link && i < each.links.size(); ++i) {
            const double velocity = std::abs(state.flows[i]) / boreArea(each.links[i].diameter);
            const bool isPipe = each.links[i].type == LinkType::Pipe;
            values.push_back(!isPipe ? 0 : quantity == TargetQuantity::Flow ? state.flows[i] : velocity);
        }
        return values;
    };
    const std::vector<double> before = valuesOf(network);
    const std::vector<double> after = valuesOf(changed);
    std::size_t most = 0;
    for (std::size_t i = 0; i < after.size(); ++i) {
        most = std::abs(after[i] - before[i]) > std::abs(after[most] - before[most]) ? i : most;
    }
    return {quantity, kindOf(quantity) == ElementKind::Node ? network.nodes[most].id : network.links[most].id,
            after[most]};
}

/// Returns whether the factor was found.
bool measure(const Network& network, Parameter parameter, const std::vector<std::string>& ids, double factor,
             TargetQuantity quantity) {
    const NetworkIndex index(network);
    Network changed = network;
    for (const std::string& id : ids) {
        const int element = kindOf(parameter) == ElementKind::Node ? index.node(id) : index.link(id);
        setParameter(changed, parameter, element, factor * storedValue(network, parameter, element), 0);
    }
    const Targets targets{{{parameter, ids, true}}, {mostMovedTarget(quantity, network, changed)}};
    const Scenario scenario{network};
    TargetSolution solution;
    const double seconds = test::leastCpuSeconds(3, [&] { solution = solveTargets(scenario, {}, targets); });
    const double found = solution.values.empty() ? NAN : solution.values[0];
    fmt::print("| {} of {} | {} | {} | {:.5f} | {} | {:.2f} s |\n", labelOf(parameter),
               ids.size() == 1 ? ids[0] : std::to_string(ids.size()), labelOf(quantity), factor, found,
               solution.iterations, seconds);
    return std::abs(found - factor) < 1e-3;
}

} // namespace

int main() {
    const auto file = test::sharedFile("networks/snapshot/bwsn-network-2.inp");
    if (!file) {
        fmt::print(stderr, "BWSN 2 is not in the folder that PIPEWRIGHT_SHARED names.\n");
        return 1;
    }
    Network network = openProject(*file).project.base.network;
    std::vector<std::string> pipes;
    std::vector<std::string> junctions;
    for (const Link& link : network.links) {
        if (link.type == LinkType::Pipe && link.status != LinkStatus::Closed) {
            pipes.push_back(link.id);
        }
    }
    for (const Node& node : network.nodes) {
        if (node.type == NodeType::Junction) {
            junctions.push_back(node.id);
        }
    }
    fmt::print("| Unknown | Target | Factor | Found | Steps | Time |\n| --- | --- | ---: | ---: | ---: | ---: |\n");
    bool found = measure(network, Parameter::Diameter, {"LINK-726"}, 0.7, TargetQuantity::Velocity);
    found &= measure(network, Parameter::Length, {"LINK-726"}, 3, TargetQuantity::Head);
    found &= measure(network, Parameter::PumpSpeed, {"PUMP-14825"}, 1.1, TargetQuantity::Flow);
    found &= measure(network, Parameter::ValveSetting, {"VALVE-14830"}, 1.05, TargetQuantity::Pressure);
    found &= measure(network, Parameter::SourceHead, {"TANK-12525"}, 1.02, TargetQuantity::Head);
    found &= measure(network, Parameter::Roughness, pipes, 0.8, TargetQuantity::Pressure);
    found &= measure(network, Parameter::Demand, junctions, 1.2, TargetQuantity::Head);

    fmt::print("| With a leak at every junction: | | | | | |\n");
    for (Node& node : network.nodes) {
        node.emitter = node.type == NodeType::Junction ? 1e-6 : 0;
    }
    found &= measure(network, Parameter::Roughness, pipes, 0.8, TargetQuantity::Pressure);
    fmt::print("\n{} MB of memory at the peak\n", test::peakMegabytes());
    return found ? 0 : 1;
}
