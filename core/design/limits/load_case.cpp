#include "design/limits/load_case.h"

#include "hydraulics/analysis.h"
#include "model/naming.h"

#include <algorithm>

namespace pipewright {
namespace {

template <class T> std::optional<T> over(const std::optional<T>& own, const std::optional<T>& general) {
    return own ? own : general;
}

void layOver(const std::map<std::string, PressureLimits>& byNode, const std::string& id, PressureLimits& limits) {
    if (const auto own = byNode.find(id); own != byNode.end()) {
        limits = {over(own->second.minPressure, limits.minPressure), over(own->second.maxPressure, limits.maxPressure)};
    }
}

} // namespace

LoadCase makeLoadCase(const Network& network, const Brief& brief, const Loading& loading) {
    const auto limit = [&](auto member) { return over(loading.limits.*member, brief.limits.*member); };
    LoadCase loadCase{.name = loading.name,
                      .demands = requiredDemands(network),
                      .minHead = std::vector(network.nodes.size(), -kUnlimited),
                      .maxHead = std::vector(network.nodes.size(), kUnlimited),
                      .minVelocity = std::max(0.0, limit(&Limits::minVelocity).value_or(0)),
                      .maxVelocity = limit(&Limits::maxVelocity).value_or(kUnlimited),
                      .minFlow = std::max(0.0, limit(&Limits::minFlow).value_or(0)),
                      .maxGradient = limit(&Limits::maxGradient).value_or(kUnlimited)};
    const PressureLimits general{limit(&Limits::minPressure), limit(&Limits::maxPressure)};
    const bool demandNodesOnly = limit(&Limits::demandNodesOnly).value_or(false);
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        const Node& node = network.nodes[i];
        if (node.type != NodeType::Junction) {
            continue;
        }
        const auto given = loading.demands.find(node.id);
        double& demand = loadCase.demands[i];
        demand = given != loading.demands.end() ? given->second : demand * loading.demandMultiplier;
        if (const auto extra = loading.extraDemands.find(node.id); extra != loading.extraDemands.end()) {
            demand += extra->second;
        }
        PressureLimits limits = !demandNodesOnly || demand > 0 || node.emitter > 0 ? general : PressureLimits{};
        layOver(brief.nodes, node.id, limits);
        layOver(loading.nodes, node.id, limits);
        loadCase.minHead[i] = node.elevation + limits.minPressure.value_or(-kUnlimited);
        loadCase.maxHead[i] = node.elevation + limits.maxPressure.value_or(kUnlimited);
    }
    return loadCase;
}

std::vector<Loading> loadingsOf(const Brief& brief) {
    return brief.loadings.empty() ? std::vector{Loading{.name = "Base"}} : brief.loadings;
}

void applyLoading(const Loading& loading, Network& network) {
    double& multiplier = network.settings.hydraulics.demandMultiplier;
    multiplier *= loading.demandMultiplier;
    if (loading.demands.empty() && loading.extraDemands.empty()) {
        return;
    }
    // Given demands are final, so the multiplier moves into the others, and a flat pattern shuts out the default one.
    const std::string flat = unusedId("flat", [&](const auto& id) {
        return findById(network.patterns, id) != nullptr || id == network.settings.hydraulics.defaultPattern;
    });
    network.patterns.push_back({.id = flat, .factors = {1}});
    for (Node& node : network.nodes) {
        for (Demand& demand : node.demands) {
            demand.base *= multiplier;
        }
        const auto given = loading.demands.find(node.id);
        if (given != loading.demands.end() && node.type == NodeType::Junction) {
            node.demands = {{.base = given->second, .pattern = flat}};
        }
        const auto extra = loading.extraDemands.find(node.id);
        if (extra != loading.extraDemands.end() && node.type == NodeType::Junction) {
            node.demands.push_back({.base = extra->second, .pattern = flat});
        }
    }
    multiplier = 1;
}

} // namespace pipewright
