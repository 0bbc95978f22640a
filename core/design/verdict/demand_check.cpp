#include "design/limits/load_case.h"
#include "design/limits/loading_text.h"
#include "design/loading_check.h"
#include "design/verdict/checks.h"
#include "hydraulics/demand_time.h"
#include "hydraulics/diagnosis.h"
#include "hydraulics/suction.h"

#include <fmt/format.h>

#include <algorithm>

namespace pipewright::checks {
namespace {

constexpr double kNearlyAll = 0.995;
constexpr std::size_t kMostHoursTried = 48;

/// The pattern steps at which some junction draws more than in any steady loading, the greatest surplus first.
std::vector<Seconds> uncoveredTimes(const Scenario& scenario) {
    const Network& network = scenario.network;
    std::vector<double> covered(network.nodes.size());
    for (const Loading& loading : loadingsOf(scenario.brief)) {
        if (!loading.isEmergency()) {
            std::ranges::transform(covered, demandsOf(network, loading), covered.begin(),
                                   [](double a, double b) { return std::max(a, b); });
        }
    }
    std::multimap<double, Seconds, std::greater<>> bySurplus;
    for (const Seconds time : patternTimes(network)) {
        std::vector<double> surplus = requiredDemands(network, time);
        std::ranges::transform(surplus, covered, surplus.begin(),
                               [](double own, double most) { return kNearlyAll * own - most; });
        if (const double total = totalDrawn(surplus); total > 0) {
            bySurplus.emplace(total, time);
        }
    }
    std::vector<Seconds> times;
    std::ranges::transform(bySurplus, std::back_inserter(times), [](const auto& entry) { return entry.second; });
    times.resize(std::min(times.size(), kMostHoursTried));
    return times;
}

/// What falls short at an hour and at none of the brief's, with zero as the least of any junction that has no limit.
std::vector<LimitCheck> newShortfalls(const Subject& subject, const LoadingResult& atHour) {
    const Network& network = subject.scenario.network;
    const std::vector<int> suction = suctionJunctions(network);
    std::map<std::string, LimitCheck> shortfalls;
    for (const LimitCheck& check : atHour.violations) {
        if (check.kind == LimitKind::MinPressure && check.value) {
            shortfalls[check.element.id] = check;
        }
    }
    for (int i = 0; i < std::ssize(network.nodes); ++i) {
        const Node& node = network.nodes[i];
        const double pressure = atHour.state->heads[i].value_or(node.elevation) - node.elevation;
        if (node.type != NodeType::Junction || pressure >= -kNegativePressureSlack ||
            std::ranges::binary_search(suction, i)) {
            continue;
        }
        bool isKnown = std::ranges::binary_search(atHour.excused, i);
        for (std::size_t c = 0; c < subject.verification.loadings.size(); ++c) {
            isKnown |= lowestPressure(subject.verification, c, i).value.value_or(0) < -kNegativePressureSlack;
        }
        if (!isKnown) {
            shortfalls.try_emplace(node.id, LimitCheck{LimitKind::MinPressure, {ElementKind::Node, node.id}, pressure});
        }
    }
    for (const LoadingResult& loading : subject.verification.loadings) {
        for (const LimitCheck& check : loading.violations) {
            shortfalls.erase(check.element.kind == ElementKind::Node ? check.element.id : "");
        }
    }
    std::vector<LimitCheck> checks;
    std::ranges::transform(shortfalls, std::back_inserter(checks), [](const auto& entry) { return entry.second; });
    std::ranges::stable_sort(checks, std::greater(), [](const LimitCheck& check) { return excessOf(check); });
    return checks;
}

} // namespace

std::vector<FailingHour> failingHours(const Subject& subject) {
    const Loading heaviest = loadingsOf(subject.scenario.brief)[heaviestLoading(subject.scenario)];
    std::vector<FailingHour> hours;
    for (const Seconds time : heaviest.isEmergency() ? std::vector<Seconds>() : uncoveredTimes(subject.scenario)) {
        if (subject.stop.stop_requested()) {
            break;
        }
        const Loading loading{.name = "At " + elapsedText(time),
                              .limits = heaviest.limits,
                              .nodes = heaviest.nodes,
                              .demandAt = {DemandBasis::Hour, static_cast<double>(time) / kSecondsPerHour},
                              .tanksAt = heaviest.tanksAt};
        std::vector<Diagnostic> ignored;
        const LoadingResult result = checkLoading(subject.scenario, subject.verification, loading, false, ignored);
        if (std::vector<LimitCheck> checks = result.state ? newShortfalls(subject, result) : std::vector<LimitCheck>();
            !checks.empty()) {
            hours.push_back({loading, std::move(checks)});
        }
    }
    std::ranges::stable_sort(hours, std::greater(),
                             [](const FailingHour& hour) { return excessOf(hour.shortfalls.front()); });
    return hours;
}

void checkPeakDemand(const Subject& subject, Verdict& verdict) {
    const Network& network = subject.scenario.network;
    Loading heaviest = loadingsOf(subject.scenario.brief)[heaviestLoading(subject.scenario)];
    heaviest.extraDemands.clear();
    const double peak = totalDrawn(demandsAt(network, {DemandBasis::Peak}));
    if (const double most = totalDemand(network, heaviest); most < kNearlyAll * peak) {
        verdict.cautions.push_back(
            {CautionKind::BelowPeakDemand,
             {},
             fmt::format(R"(No loading reaches the peak demand of {} at {}. The heaviest, "{}", has {}: {}.)",
                         subject.text(peak, Quantity::Flow), elapsedText(peakTime(network)), heaviest.name,
                         subject.text(most, Quantity::Flow), demandText(network, heaviest)),
             1 - most / peak});
    } else if (const std::vector<FailingHour> hours = failingHours(subject); !hours.empty()) {
        const auto& [loading, shortfalls] = hours.front();
        std::vector<std::string> ids;
        std::ranges::transform(shortfalls, std::back_inserter(ids),
                               [](const LimitCheck& check) { return check.element.id; });
        verdict.cautions.push_back(
            {CautionKind::BelowPeakDemand, ids,
             fmt::format("{}, some junctions draw more than in any loading. {}.{}", loading.name,
                         describe(shortfalls.front(), network.settings.flowUnit), othersText(ids)),
             excessOf(shortfalls.front())});
    }
}

} // namespace pipewright::checks
