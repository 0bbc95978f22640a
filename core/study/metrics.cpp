#include "study/metrics.h"

#include "model/units.h"

#include <algorithm>

namespace pipewright {
namespace {

/// Todini's index: the share of the power beyond the required heads that reaches the junctions.
std::optional<double> resilienceIndex(const Readings& readings) {
    const HydraulicState* state = readings.state();
    if (!state) {
        return std::nullopt;
    }
    const Network& network = readings.network();
    double surplus = 0; // Powers are in m⁴/s, since the water's weight cancels.
    double available = 0;
    for (int node = 0; node < std::ssize(network.nodes); ++node) {
        const double outflow = state->demands[node];
        const auto head = readings.head(node);
        if (head && network.nodes[node].type == NodeType::Junction && outflow > 0) {
            const double required = readings.requiredHead(node);
            surplus += outflow * (*head - required);
            available -= outflow * required;
        } else if (head) {
            available -= outflow * *head;
        }
    }
    for (int link = 0; link < std::ssize(network.links); ++link) {
        if (network.links[link].type == LinkType::Pump) {
            available -= state->flows[link] * readings.headLoss(link).value_or(0);
        }
    }
    return available > 1e-9 ? std::optional(surplus / available) : std::nullopt;
}

void addExtremes(const Readings& readings, Metrics& metrics) {
    const Network& network = readings.network();
    for (const int node : readings.servedJunctions()) {
        keepWorst(metrics.lowestPressure, readings.pressure(node), network.nodes[node].id, std::less());
    }
    for (const int node : readings.junctions()) {
        keepWorst(metrics.highestPressure, readings.pressure(node), network.nodes[node].id, std::greater());
    }
    for (const int link : readings.pipes()) {
        keepWorst(metrics.topVelocity, readings.velocity(link), readings.original(link).id, std::greater());
    }
    if (const auto index = resilienceIndex(readings)) {
        metrics.resilience = std::min(*index, metrics.resilience.value_or(*index));
    }
}

std::optional<Pumping> pumpingOf(const Scenario& scenario, const Readings& readings) {
    std::optional<Pumping> pumping;
    for (int link = 0; link < std::ssize(readings.network().links); ++link) {
        if (const auto power = waterPower(readings, link)) {
            pumping = Pumping{pumping.value_or(Pumping{}).power + *power / pumpEfficiency(scenario),
                              scenario.brief.economics.value_or(Economics{}).hoursPerYear};
        }
    }
    return pumping;
}

} // namespace

bool totalIsAnnual(const Brief& brief) {
    return brief.capitalFactor < 1;
}

std::optional<double> waterPower(const Readings& readings, int pump) {
    const auto flow = readings.flow(pump);
    if (readings.network().links[pump].type != LinkType::Pump || !flow) {
        return std::nullopt;
    }
    const double lift = -readings.headLoss(pump).value_or(0);
    return std::max(0.0, waterPower(*flow, lift) * readings.network().settings.hydraulics.specificGravity);
}

double pumpEfficiency(const Scenario& scenario) {
    const auto& economics = scenario.brief.economics;
    const double efficiency =
        economics ? economics->efficiency : scenario.network.settings.energy.efficiencyPercent / 100;
    return std::clamp(efficiency, 0.01, 1.0);
}

Metrics metricsOf(const Scenario& scenario, const Verification& verification) {
    Metrics metrics;
    for (std::size_t loading = 0; loading < verification.loadings.size(); ++loading) {
        const Readings readings(scenario, verification, loading);
        addExtremes(readings, metrics);
        if (loading == 0) {
            metrics.pumping = pumpingOf(scenario, readings);
            metrics.demand = readings.totalDemand();
        }
    }
    return metrics;
}

} // namespace pipewright
