#include "study/metrics.h"

#include "model/units.h"

#include "hydraulics/suction.h"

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

class ExtremeFinder {
public:
    ExtremeFinder(const Readings& readings, const LoadingResult& result, std::size_t loading)
        : readings_(readings), envelope_(result.envelope ? &*result.envelope : nullptr), loading_(loading) {}

    void addJunction(int node, bool isSuction, Metrics& metrics) const {
        const std::string& id = readings_.network().nodes[node].id;
        const LoadCase& limits = readings_.limits();
        const IncidentValue only{readings_.pressure(node)};
        const auto boundIn = [&](const IncidentValue& at, const std::vector<double>& atFire,
                                 const std::vector<double>& usual) {
            return (at.incident.fireNode == node ? atFire : usual)[node] - readings_.network().nodes[node].elevation;
        };
        if (const IncidentValue& low = envelope_ != nullptr ? envelope_->lowestPressure[node] : only; !isSuction) {
            keep(metrics.lowestPressure, low, id, boundIn(low, limits.minHeadAtFire, limits.minHead), std::less());
        }
        const IncidentValue& high = envelope_ != nullptr ? envelope_->highestPressure[node] : only;
        keep(metrics.highestPressure, high, id, boundIn(high, limits.maxHeadAtFire, limits.maxHead), std::greater());
    }

    void addPipe(int link, Metrics& metrics) const {
        keep(metrics.topVelocity,
             envelope_ != nullptr ? envelope_->topVelocity[link] : IncidentValue{readings_.velocity(link)},
             readings_.original(link).id, readings_.isNewPipe(link) ? readings_.limits().maxVelocity : kUnlimited,
             std::greater());
    }

private:
    template <class IsWorse>
    void keep(std::optional<WorstCase>& worst, const IncidentValue& at, const std::string& id, double limit,
              IsWorse isWorse) const {
        if (at.value && (!worst || isWorse(*at.value, worst->value))) {
            worst = WorstCase{
                {*at.value, id}, loading_, at.incident, std::isfinite(limit) ? std::optional(limit) : std::nullopt};
        }
    }

    const Readings& readings_;
    const IncidentEnvelope* envelope_;
    std::size_t loading_;
};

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
    const std::vector<int> suction = suctionJunctions(scenario.network);
    for (std::size_t loading = 0; loading < verification.loadings.size(); ++loading) {
        const Readings readings(scenario, verification, loading, Readings::Limits::WithoutIncident);
        const ExtremeFinder finder(readings, verification.loadings[loading], loading);
        for (const int node : readings.junctions()) {
            finder.addJunction(node, std::ranges::binary_search(suction, node), metrics);
        }
        for (const int link : readings.pipes()) {
            finder.addPipe(link, metrics);
        }
        if (const auto index = readings.limits().hasIncidents() || readings.limits().isStatic()
                                   ? std::nullopt
                                   : resilienceIndex(readings)) {
            metrics.resilience = std::min(*index, metrics.resilience.value_or(*index));
        }
        if (loading == 0) {
            metrics.pumping = pumpingOf(scenario, readings);
            metrics.demand = readings.totalDemand();
        }
    }
    return metrics;
}

} // namespace pipewright
