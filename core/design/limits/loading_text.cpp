#include "design/limits/loading_text.h"

#include "design/limits/load_case.h"
#include "hydraulics/demand_time.h"
#include "hydraulics/diagnosis.h"
#include "model/naming.h"
#include "model/units.h"

#include <fmt/format.h>

#include <algorithm>

namespace pipewright {
namespace {

/// "J7" for one, "each of 11 junctions" for several, and "each junction" for an empty list.
std::string placesText(const std::vector<std::string>& ids, std::string_view noun) {
    return ids.size() == 1 ? ids.front()
           : ids.empty()   ? fmt::format("each {}", noun)
                           : fmt::format("each of {} {}s", ids.size(), noun);
}

} // namespace

double totalDemand(const Network& network, const Loading& loading) {
    Loading calm = loading;
    calm.fireAtEach.reset();
    return totalDrawn(demandsOf(network, calm));
}

std::size_t heaviestLoading(const Scenario& scenario) {
    std::vector<std::pair<bool, double>> weights;
    for (Loading loading : loadingsOf(scenario.brief)) {
        loading.extraDemands.clear();
        weights.emplace_back(!loading.isEmergency(), totalDemand(scenario.network, loading));
    }
    return static_cast<std::size_t>(std::ranges::max_element(weights) - weights.begin());
}

std::string demandText(const Network& network, const Loading& loading) {
    if (loading.demandMultiplier == 0) {
        return loading.demands.empty() && loading.extraDemands.empty() ? "No demand" : "Given demands only";
    }
    const std::vector<double> base = demandsAt(network, {DemandBasis::Base});
    const std::vector<double> own = demandsAt(network, loading.demandAt);
    const std::string share =
        own == base || totalDrawn(base) == 0 ? "" : fmt::format("{:.3g} × base", totalDrawn(own) / totalDrawn(base));
    std::string text = "Base demand";
    if (loading.demandAt.basis == DemandBasis::Peak && !share.empty()) {
        text = fmt::format("Peak demand ({}, {})", elapsedText(peakTime(network)), share);
    } else if (!share.empty()) {
        text = fmt::format("Demand at {} ({})", elapsedText(std::llround(loading.demandAt.hours * kSecondsPerHour)),
                           share);
    }
    if (loading.demandMultiplier != 1) {
        text += fmt::format(" × {:.4g}", loading.demandMultiplier);
    }
    return loading.demands.empty() && loading.extraDemands.empty() ? text : text + " with given demands";
}

std::string conditionsText(const Network& network, const Loading& loading) {
    std::vector<std::string> parts;
    if (loading.tanksAt != TankLevel::Initial && std::ranges::count(network.nodes, NodeType::Tank, &Node::type) > 0) {
        parts.emplace_back(loading.tanksAt == TankLevel::Lowest ? "tanks low" : "tanks full");
    }
    if (!loading.closed.empty()) {
        parts.push_back(listOfIds(refsTo(ElementKind::Link, loading.closed)) + " closed");
    }
    if (!loading.tanksRefill.empty()) {
        parts.push_back(listOfIds(refsTo(ElementKind::Node, loading.tanksRefill)) + " must refill");
    }
    if (const auto& fire = loading.fireAtEach) {
        parts.push_back(fmt::format(
            "a fire of {} at {}{}", withUnit(fire->flow, Quantity::Flow, network.settings.flowUnit),
            placesText(fire->junctions, "junction"), fire->together && fire->junctions.size() > 1 ? " at once" : ""));
    }
    if (const auto& burst = loading.burstInEach) {
        parts.push_back("a burst in " + placesText(burst->pipes, "pipe"));
    }
    return fmt::format("{}", fmt::join(parts, "; "));
}

std::string loadingText(const Network& network, const Loading& loading) {
    std::string text = demandText(network, loading);
    if (!loading.isStill()) {
        text += fmt::format(", {} in all",
                            withUnit(totalDemand(network, loading), Quantity::Flow, network.settings.flowUnit));
    }
    const std::string conditions = conditionsText(network, loading);
    return conditions.empty() ? text : text + "; " + conditions;
}

} // namespace pipewright
