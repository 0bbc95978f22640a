#include "design/limits/existing.h"
#include "design/loading_check.h"
#include "design/verdict/checks.h"
#include "editing/brief_editing.h"
#include "hydraulics/suction.h"
#include "model/naming.h"

#include <fmt/format.h>

#include <algorithm>

namespace pipewright::checks {
namespace {

struct LowPoint {
    int junction = 0;
    double pressure = 0;
    std::size_t loading = 0;
    Incident incident;
};

/// Takes out of `points`, which are of one loading, those that were as low without the new pipes.
std::vector<LowPoint> takeInherited(const Scenario& scenario, const Loading& loading, std::vector<LowPoint>& points) {
    if (points.empty() || !scenario.brief.excuseExistingFailures || !hasWorks(scenario)) {
        return {};
    }
    std::vector<double> before(scenario.network.nodes.size());
    for (const ExistingPressure& each : existingPressures(scenario, loading)) {
        before[each.junction] = each.pressure.value_or(0);
    }
    const auto inherited = std::stable_partition(points.begin(), points.end(), [&](const LowPoint& point) {
        return before[point.junction] >= 0 || point.pressure < before[point.junction] - kLittleWorse;
    });
    std::vector<LowPoint> taken(inherited, points.end());
    points.erase(inherited, points.end());
    return taken;
}

/// Sorts the points, the lowest first, and gives each junction's ID once.
std::vector<std::string> idsByPressure(std::vector<LowPoint>& points, const Network& network) {
    std::ranges::stable_sort(points, {}, &LowPoint::pressure);
    std::vector<bool> isListed(network.nodes.size());
    std::vector<std::string> ids;
    for (const LowPoint& point : points) {
        if (!isListed[point.junction]) {
            isListed[point.junction] = true;
            ids.push_back(network.nodes[point.junction].id);
        }
    }
    return ids;
}

void reportSuction(const Subject& subject, std::vector<LowPoint> points, Verdict& verdict) {
    std::vector<std::string> ids = idsByPressure(points, subject.built());
    if (ids.empty()) {
        return;
    }
    const LowPoint worst = points.front();
    const std::string text =
        fmt::format("A pump has a suction lift of {} at junction {}{}.", subject.text(-worst.pressure, Quantity::Head),
                    ids.front(), whenText(subject.verification, worst.loading, worst.incident));
    std::erase_if(
        points, [](const LowPoint& point) { return -point.pressure <= kGreatestSuctionLift + kNegativePressureSlack; });
    if (points.empty()) {
        verdict.notes.push_back(
            {Severity::Warning, text + " Check it against the pump's NPSH.", refsTo(ElementKind::Node, ids)});
        return;
    }
    ids = idsByPressure(points, subject.built());
    verdict.cautions.push_back({CautionKind::SuctionLift, ids,
                                fmt::format("{} Pumps cavitate beyond about {}.{}", text,
                                            subject.text(kGreatestSuctionLift, Quantity::Head), othersText(ids)),
                                -worst.pressure});
}

} // namespace

IncidentValue lowestPressure(const Verification& verification, std::size_t loading, int junction) {
    const LoadingResult& result = verification.loadings[loading];
    if (result.envelope) {
        return result.envelope->lowestPressure[junction];
    }
    const auto head = result.state ? result.state->heads[junction] : std::nullopt;
    return {head ? std::optional(*head - verification.built.network.nodes[junction].elevation) : std::nullopt};
}

void checkNegativePressure(const Subject& subject, Verdict& verdict) {
    const Network& network = subject.scenario.network;
    const std::vector<int> suctionSides = suctionJunctions(network);
    const std::vector<Loading> loadings = loadingsOf(subject.scenario.brief);
    std::vector<LowPoint> negative;
    std::vector<LowPoint> suction;
    std::vector<LowPoint> inherited;
    for (std::size_t c = 0; c < loadings.size(); ++c) {
        std::vector<LowPoint> points;
        for (int i = 0; i < std::ssize(network.nodes); ++i) {
            const auto [pressure, incident] = lowestPressure(subject.verification, c, i);
            if (network.nodes[i].type == NodeType::Junction && pressure && *pressure < -kNegativePressureSlack) {
                const bool isUsualLift =
                    -*pressure <= kGreatestSuctionLift && std::ranges::binary_search(suctionSides, i);
                (isUsualLift ? suction : points).push_back({i, *pressure, c, incident});
            }
        }
        std::ranges::move(takeInherited(subject.scenario, loadings[c], points), std::back_inserter(inherited));
        for (const LowPoint& point : points) {
            (std::ranges::binary_search(suctionSides, point.junction) ? suction : negative).push_back(point);
        }
    }
    if (const std::vector<std::string> ids = idsByPressure(negative, network); !ids.empty()) {
        const LowPoint& worst = negative.front();
        verdict.cautions.push_back(
            {CautionKind::NegativePressure, ids,
             fmt::format("Junction {} is at {}{}. A pipe below zero draws in air or dirt, and may stop flowing.{}",
                         ids.front(), subject.text(worst.pressure, Quantity::Pressure),
                         whenText(subject.verification, worst.loading, worst.incident), othersText(ids)),
             -worst.pressure});
    }
    reportSuction(subject, std::move(suction), verdict);
    std::erase_if(inherited, [&](const LowPoint& point) {
        return std::ranges::count(negative, point.junction, &LowPoint::junction) > 0;
    });
    if (const auto elements = refsTo(ElementKind::Node, idsByPressure(inherited, network)); !elements.empty()) {
        verdict.notes.push_back(
            {Severity::Warning,
             fmt::format("Pressure is negative at {} without the new pipes too, and is {} at its lowest.",
                         listOfIds(elements), subject.text(inherited.front().pressure, Quantity::Pressure)),
             elements});
    }
}

void checkStaticPressure(const Subject& subject, Verdict& verdict) {
    const auto hasClass = [](const LaidPipe& laid) { return laid.size.maxPressure.has_value(); };
    const auto isStatic = [](const Loading& loading) {
        return loading.isStill() && loading.tanksAt == TankLevel::Highest && loading.closed.empty();
    };
    // Where the brief has the condition, a pipe that fails it breaks a limit.
    if (std::ranges::none_of(subject.verification.built.laid, hasClass) ||
        std::ranges::any_of(subject.scenario.brief.loadings, isStatic)) {
        return;
    }
    std::vector<Diagnostic> faults;
    LoadingResult atRest = checkLoading(subject.scenario, subject.verification,
                                        {.demandMultiplier = 0, .tanksAt = TankLevel::Highest}, false, faults);
    if (!atRest.state) {
        verdict.cautions.push_back(
            {CautionKind::StaticPressure,
             {},
             "Static pressure could not be checked: the network does not solve with taps shut and tanks full."});
        return;
    }
    std::vector<LimitCheck>& overloads = atRest.violations;
    std::erase_if(overloads, [](const LimitCheck& check) { return check.kind != LimitKind::PressureClass; });
    std::ranges::stable_sort(overloads, std::greater(), [](const LimitCheck& check) { return excessOf(check); });
    std::vector<std::string> ids;
    for (const LimitCheck& check : overloads) {
        if (std::ranges::count(ids, check.element.id) == 0) {
            ids.push_back(check.element.id);
        }
    }
    if (!ids.empty()) {
        verdict.cautions.push_back(
            {CautionKind::StaticPressure, ids,
             fmt::format("{} with taps shut and tanks full.{}",
                         describe(overloads.front(), subject.scenario.network.settings.flowUnit), othersText(ids)),
             excessOf(overloads.front())});
    }
}

} // namespace pipewright::checks
