#include "study/fire_flow.h"

#include "design/limits/existing.h"
#include "design/limits/incidents.h"
#include "editing/brief_editing.h"
#include "hydraulics/suction.h"

#include <fmt/format.h>

#include <algorithm>

namespace pipewright {
namespace {

constexpr double kFirstGuess = 0.03;
constexpr double kMostFlow = 100; // No junction that gives this much is limited by its pipes.
constexpr double kLeastFlow = 1e-7;
constexpr double kFlowAccuracy = 1e-3; // A share. The step that is this small leaves an error of about its square.
constexpr int kMostTrials = 60;
constexpr SteadyOptions kTrialAccuracy{.accuracy = 1e-4};

/// Finds the flow at which the first junction reaches its minimum. Each junction's drawdown is taken as a power of the
/// flow, through the last two trials, which settles in about four. Bisection takes over where valves spoil that.
class FlowFinder {
public:
    FlowFinder(const IncidentSolver& solver, std::span<const double> calmHeads, std::size_t nodeCount)
        : solver_(solver), calm_(calmHeads.first(nodeCount)), lastDrops_(nodeCount) {}

    void find(AvailableFireFlow& answer) {
        double works = 0;
        double fails = kUnlimited;
        double flow = guess_;
        lastFlow_ = 0;
        for (int trial = 0; trial < kMostTrials; ++trial) {
            const Incident fire{.fireNode = answer.junction, .fireFlow = flow};
            const bool isSolved = (trial == 0 ? solver_.solve(fire, kTrialAccuracy)
                                              : solver_.solveAgain(fire, kTrialAccuracy)) == AnalysisStatus::Ok;
            const Estimate estimate = isSolved ? estimateFrom(flow) : Estimate{.holds = false};
            (estimate.holds ? works : fails) = flow;
            answer.limitedBy = estimate.holds && fails < kUnlimited ? answer.limitedBy : estimate.junction;
            if (estimate.flow == 0 || std::abs(estimate.flow - flow) <= kFlowAccuracy * flow) {
                answer.limitedBy = estimate.junction;
                answer.flow = estimate.flow;
                guess_ = estimate.flow > 0 ? estimate.flow : guess_;
                return;
            }
            if (works >= kMostFlow || fails - works <= kFlowAccuracy * works + kLeastFlow) {
                answer.limitedBy = works >= kMostFlow ? kNone : answer.limitedBy;
                answer.flow = works;
                return;
            }
            const bool isTrusted =
                estimate.flow > works && estimate.flow < fails && (trial < kTrustedTrials || trial % 2 == 0);
            const double widest = std::min(kWidestStep * flow, kMostFlow);
            flow = isTrusted ? std::min(estimate.flow, widest) : fails < kUnlimited ? (works + fails) / 2 : widest;
        }
    }

private:
    static constexpr int kTrustedTrials = 6;
    static constexpr double kWidestStep = 10;

    struct Estimate {
        bool holds = true; // Of the trial itself.
        double flow = kUnlimited;
        int junction = kNone;
    };

    Estimate estimateFrom(double flow) {
        constexpr double kFirstPower = 1.5; // Between that of a busy main and that of an idle one.
        constexpr double kNoticeableDrop = 1e-6;
        const std::span<const double> heads = solver_.solver().heads();
        const std::vector<double>& minHeads = solver_.loadCase().minHead;
        Estimate estimate;
        double leastRatio = kUnlimited; // Of the head that a junction has to spare to the head that it loses.
        for (int i = 0; i < std::ssize(calm_); ++i) {
            const double spare = calm_[i] - minHeads[i];
            const double drop = calm_[i] - heads[i];
            const double ratio = spare < 0 ? spare : drop > kNoticeableDrop ? spare / drop : kUnlimited;
            if (ratio < leastRatio) {
                leastRatio = ratio;
                estimate.junction = i;
            }
        }
        if (estimate.junction != kNone) {
            const double growth = (calm_[estimate.junction] - heads[estimate.junction]) / lastDrops_[estimate.junction];
            const double power =
                lastFlow_ > 0 && growth > 0 ? std::log(growth) / std::log(flow / lastFlow_) : kFirstPower;
            estimate.flow =
                leastRatio <= 0
                    ? 0
                    : flow * std::pow(leastRatio, 1 / (power > 0 ? std::clamp(power, 0.5, 4.0) : kFirstPower));
            estimate.holds = leastRatio >= 1;
        }
        std::ranges::transform(calm_, heads, lastDrops_.begin(), std::minus());
        lastFlow_ = flow;
        return estimate;
    }

    IncidentSolver solver_;
    std::span<const double> calm_;
    std::vector<double> lastDrops_;
    double lastFlow_ = 0;
    double guess_ = kFirstGuess; // Neighbours in a file are mostly neighbours on the ground.
};

/// The loading with the limits of a fire.
Loading underFireLimits(Loading loading, std::optional<double> minPressure, FlowUnit unit) {
    if (!loading.fireAtEach) {
        loading.limits = {.demandNodesOnly = loading.limits.demandNodesOnly};
        loading.nodes.clear();
    }
    loading.limits.minPressure = minPressure ? minPressure : loading.limits.minPressure;
    if (!std::isfinite(loading.limits.minPressure.value_or(kUnlimited))) {
        loading.limits.minPressure = usualResidualPressure(unit);
    }
    loading.burstInEach.reset();
    loading.fireAtEach = FireAtEach{};
    return loading;
}

} // namespace

bool AvailableFireFlow::fallsShort() const {
    return required && flow.value_or(0) < *required * (1 - kFlowAccuracy / 10);
}

std::size_t fireLoadingOf(const Brief& brief, std::size_t otherwise) {
    const auto found =
        std::ranges::find_if(brief.loadings, [](const Loading& each) { return each.fireAtEach.has_value(); });
    return found == brief.loadings.end() ? otherwise : static_cast<std::size_t>(found - brief.loadings.begin());
}

std::optional<FireFlowStudy> availableFireFlows(const Scenario& scenario, const Verification& verification,
                                                std::size_t loading, std::optional<double> minPressure,
                                                const SweepOptions& options) {
    const Network& network = verification.built.network;
    const Loading given = loadingsOf(scenario.brief).at(loading);
    const Loading fire = underFireLimits(given, minPressure, network.settings.flowUnit);
    LoadCase calm = makeLoadCase(network, scenario.brief, fire, excusedJunctions(scenario, fire));
    // A hydrant must deliver its flow whatever the pressure, so that the flow at which it falls too low can be found.
    Network demandDriven = network;
    demandDriven.settings.hydraulics.pressureDriven = false;
    const IncidentSolver before(demandDriven, calm);
    if (before.status() != AnalysisStatus::Ok) {
        std::vector<Diagnostic> faults = before.solver().diagnose(network);
        std::erase_if(faults, [](const Diagnostic& each) { return each.severity != Severity::Error; });
        throw InputError(std::move(faults));
    }
    const std::span<const double> heads = before.solver().heads();
    FireFlowStudy study{loading, *fire.limits.minPressure};
    for (int i = 0; i < std::ssize(scenario.network.nodes); ++i) {
        if (network.nodes[i].type != NodeType::Junction) {
            continue;
        }
        study.junctions.push_back({i});
        // An excused junction is no hydrant with an endless supply.
        calm.minHeadAtFire[i] =
            std::isinf(calm.minHeadAtFire[i]) ? network.nodes[i].elevation + study.minPressure : calm.minHeadAtFire[i];
        if (calm.demands[i] <= 0 && std::isfinite(calm.minHead[i]) &&
            (heads[i] < calm.minHead[i] || before.solver().isCutOff(i))) {
            study.passedOver.push_back(i);
            calm.minHead[i] = -kUnlimited;
        }
    }
    if (const auto& own = given.fireAtEach) {
        for (AvailableFireFlow& each : study.junctions) {
            const bool isListed =
                own->junctions.empty() || std::ranges::count(own->junctions, network.nodes[each.junction].id) > 0;
            each.required = isListed ? std::optional(own->flow) : std::nullopt;
        }
    }
    const IncidentSolver model(demandDriven, calm);
    const bool isWhole = sweepCases(study.junctions.size(), options, [&](std::size_t first, std::size_t end) {
        FlowFinder finder(model, heads, scenario.network.nodes.size());
        for (AvailableFireFlow& each : std::span(study.junctions).subspan(first, end - first)) {
            if (before.solver().isCutOff(each.junction)) {
                each = {each.junction, 0.0, each.junction, each.required};
            } else {
                finder.find(each);
            }
        }
    });
    return isWhole ? std::optional(std::move(study)) : std::nullopt;
}

} // namespace pipewright
