#include "design/limits/load_case.h"

#include "design/limits/general_limits.h"
#include "design/limits/incidents.h"
#include "design/limits/switched_pumps.h"
#include "hydraulics/demand_time.h"
#include "hydraulics/period/storage.h"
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

/// A tank gives nothing at its very minimum, so a low one keeps this depth.
constexpr double kLastOfTheWater = 5e-4;

/// Gives each junction one demand that no pattern changes.
void freezeDemands(const std::vector<double>& demands, Network& network) {
    const std::string flat = unusedId("flat", [&](const auto& id) {
        return findById(network.patterns, id) != nullptr || id == network.settings.hydraulics.defaultPattern;
    });
    network.patterns.push_back({.id = flat, .factors = {1}});
    const std::vector<double> usual = demandsAt(network, {});
    double& multiplier = network.settings.hydraulics.demandMultiplier;
    for (std::size_t i = 0; i < demands.size(); ++i) {
        Node& node = network.nodes[i];
        for (Demand& demand : node.demands) {
            demand.base *= multiplier;
        }
        if (std::abs(demands[i] - usual[i]) > 1e-12 * std::abs(usual[i])) {
            node.demands = {{.base = demands[i], .pattern = flat}};
        }
    }
    multiplier = 1;
}

} // namespace

std::vector<double> demandsOf(const Network& network, const Loading& loading) {
    std::vector<double> demands = demandsAt(network, loading.demandAt);
    std::map<std::string, double> extras = loading.extraDemands;
    if (loading.fireAtEach && loading.fireAtEach->together) {
        for (const std::string& id : loading.fireAtEach->junctions) {
            extras[id] += loading.fireAtEach->flow;
        }
    }
    for (std::size_t i = 0; i < demands.size(); ++i) {
        const Node& node = network.nodes[i];
        if (node.type != NodeType::Junction) {
            continue;
        }
        const auto given = loading.demands.find(node.id);
        demands[i] = given != loading.demands.end() ? given->second : demands[i] * loading.demandMultiplier;
        if (const auto extra = extras.find(node.id); extra != extras.end()) {
            demands[i] += extra->second;
        }
    }
    return demands;
}

LoadCase makeLoadCase(const Network& network, const Brief& brief, const Loading& loading,
                      std::span<const int> excused) {
    const Limits held = generalLimits(brief, loading);
    const auto limit = [&](auto member) { return held.*member; };
    LoadCase loadCase{.loading = loading,
                      .demands = demandsOf(network, loading),
                      .minHead = std::vector(network.nodes.size(), -kUnlimited),
                      .maxHead = std::vector(network.nodes.size(), kUnlimited),
                      .minVelocity = std::max(0.0, limit(&Limits::minVelocity).value_or(0)),
                      .maxVelocity = limit(&Limits::maxVelocity).value_or(kUnlimited),
                      .minFlow = std::max(0.0, limit(&Limits::minFlow).value_or(0)),
                      .maxGradient = limit(&Limits::maxGradient).value_or(kUnlimited)};
    if (loading.fireAtEach) {
        loadCase.minHeadAtFire = loadCase.minHead;
        loadCase.maxHeadAtFire = loadCase.maxHead;
    }
    const PressureLimits general{limit(&Limits::minPressure), limit(&Limits::maxPressure)};
    const PressureLimits elsewhere = limit(&Limits::demandNodesOnly).value_or(false)
                                         ? PressureLimits{limit(&Limits::minPressureElsewhere)}
                                         : general;
    // Static pressure reaches the taps, shut as they are.
    const std::vector<double> served = loadCase.isStatic() ? demandsAt(network, {DemandBasis::Base}) : loadCase.demands;
    for (int i = 0; i < std::ssize(network.nodes); ++i) {
        const Node& node = network.nodes[i];
        if (node.type == NodeType::Tank && std::ranges::count(loading.tanksRefill, node.id) > 0) {
            loadCase.tanksToRefill.push_back(i);
        }
        if (node.type != NodeType::Junction || std::ranges::binary_search(excused, i)) {
            continue;
        }
        const auto setBounds = [&](PressureLimits limits, double& minHead, double& maxHead) {
            if (!loading.isEmergency()) {
                layOver(brief.nodes, node.id, limits);
            }
            layOver(loading.nodes, node.id, limits);
            minHead = node.elevation + limits.minPressure.value_or(-kUnlimited);
            maxHead = node.elevation + limits.maxPressure.value_or(kUnlimited);
        };
        setBounds(served[i] > 0 || node.emitter > 0 ? general : elsewhere, loadCase.minHead[i], loadCase.maxHead[i]);
        if (loading.fireAtEach) {
            setBounds(general, loadCase.minHeadAtFire[i], loadCase.maxHeadAtFire[i]);
        }
    }
    return loadCase;
}

std::vector<Loading> loadingsOf(const Brief& brief) {
    return brief.loadings.empty() ? std::vector{Loading{.name = "Base"}} : brief.loadings;
}

double levelShift(const Node& source, const Loading& loading) {
    if (source.type != NodeType::Tank || loading.tanksAt == TankLevel::Initial) {
        return 0;
    }
    const Tank& tank = source.tank;
    const double lowest = std::min(tank.minLevel + kLastOfTheWater, tank.maxLevel);
    return (loading.tanksAt == TankLevel::Lowest ? lowest : tank.maxLevel) - tank.initialLevel;
}

void takeOutOfService(Network& network, Link& link) {
    link.status = LinkStatus::Closed;
    link.checkValve = false;
    link.pump.speedPattern.clear();
    std::erase_if(network.settings.controls, [&](const Control& control) { return control.action.link == link.id; });
}

Network networkIn(const Loading& loading, Network network) {
    for (Node& node : network.nodes) {
        if (const double shift = levelShift(node, loading); shift != 0) {
            Tank& tank = node.tank;
            tank.initialLevel = std::min(std::max(tank.initialLevel + shift, tank.minLevel), tank.maxLevel);
        }
        // A tank that has been given no size acts as a reservoir. It needs one for its inlets to shut.
        if (node.type == NodeType::Tank && loading.tanksAt == TankLevel::Highest && !Storage::canFill(node)) {
            const double depth = node.tank.maxLevel > node.tank.minLevel ? 0 : 1;
            node.elevation -= depth;
            node.tank.initialLevel = node.tank.maxLevel += depth;
            node.tank.diameter = 1;
        }
    }
    // Taps may be shut at any hour.
    if (loading.isStill() && loading.tanksAt == TankLevel::Highest) {
        runSwitchedPumps(network, PumpSwitches::ByTime);
    }
    for (const std::string& id : loading.closed) {
        if (Link* link = findById(network.links, id)) {
            takeOutOfService(network, *link);
        }
    }
    return network;
}

void applyLoading(const Loading& loading, Network& network, const Incident& incident) {
    std::vector<double> demands = demandsOf(network, loading);
    network = networkIn(loading, std::move(network));
    if (incident.fireNode != kNone) {
        demands[incident.fireNode] += incident.fireFlow;
    }
    if (incident.burstLink != kNone) {
        for (const int node : Supply(network).cutOffBy(incident.burstLink)) {
            demands[node] = 0;
        }
        takeOutOfService(network, network.links[incident.burstLink]);
    }
    network.settings.hydraulics.demandMultiplier *= loading.demandMultiplier;
    const std::vector<double> scaled = demandsAt(network, {});
    const auto isSame = [](double one, double other) { return std::abs(one - other) <= 1e-12 * std::abs(other); };
    if (!std::ranges::equal(demands, scaled, isSame)) {
        freezeDemands(demands, network);
    }
}

} // namespace pipewright
