#include "study/bursts.h"

#include "design/limits/incidents.h"
#include "design/loading_check.h"
#include "hydraulics/demand_time.h"
#include "model/units.h"

#include <fmt/format.h>

#include <algorithm>

namespace pipewright {
namespace {

constexpr double kPressureTolerance = 0.005; // A design may sit on its limit.
constexpr SteadyOptions kBurstAccuracy{.accuracy = 1e-4};

void measure(IncidentSolver& solver, const LoadCase& calm, const Network& network, BurstLoss& loss) {
    const bool isSolved = hasState(solver.solve(loss.incident, kBurstAccuracy));
    for (const int node : solver.cutOff()) {
        loss.cutOff += std::max(calm.demands[node], 0.0);
    }
    if (!isSolved) {
        loss.shortfall = totalDrawn(calm.demands);
        return;
    }
    const std::span<const double> heads = solver.solver().heads();
    double leastSpare = kUnlimited;
    for (int i = 0; i < std::ssize(network.nodes); ++i) {
        const Node& node = network.nodes[i];
        if (node.type != NodeType::Junction || calm.demands[i] <= 0) {
            continue;
        }
        const bool isCutOff = solver.solver().isCutOff(i);
        const double spare = heads[i] - (std::isfinite(calm.minHead[i]) ? calm.minHead[i] : node.elevation);
        loss.shortfall += isCutOff || spare < -kPressureTolerance ? calm.demands[i] : 0;
        if (!isCutOff && spare < leastSpare) {
            leastSpare = spare;
            loss.worstJunction = i;
            loss.worstPressure = heads[i] - node.elevation;
        }
    }
}

} // namespace

const BurstLoss* BurstStudy::worst() const {
    const auto found = std::ranges::max_element(pipes, {}, &BurstLoss::shortfall);
    return found == pipes.end() || found->shortfall <= 0 ? nullptr : &*found;
}

bool BurstStudy::sizesMatter() const {
    return std::ranges::any_of(pipes, [](const BurstLoss& loss) { return loss.shortfall > loss.cutOff + kFlowSlack; });
}

std::size_t burstLoadingOf(const Brief& brief, std::size_t otherwise) {
    const auto found =
        std::ranges::find_if(brief.loadings, [](const Loading& each) { return each.burstInEach.has_value(); });
    return found == brief.loadings.end() ? otherwise : static_cast<std::size_t>(found - brief.loadings.begin());
}

std::optional<BurstStudy> burstLosses(const Scenario& scenario, const Verification& verification, std::size_t loading,
                                      const SweepOptions& options) {
    const LoadingResult& result = verification.loadings.at(loading);
    if (!result.state) {
        return std::nullopt;
    }
    const BuiltNetwork& built = verification.built;
    Loading everyBurst = loadingsOf(scenario.brief).at(loading);
    everyBurst.fireAtEach.reset();
    const LoadCase calm = makeLoadCase(built.network, scenario.brief, everyBurst, result.excused);
    everyBurst.burstInEach = BurstInEach{};
    std::vector<int> pipeOfLink(built.network.links.size(), kNone);
    for (const LaidPipe& laid : built.laid) {
        pipeOfLink[laid.link] = laid.pipe;
    }
    BurstStudy study{loading, totalDrawn(calm.demands)};
    for (const Incident& burst : burstsOf(scenario, built, everyBurst)) {
        study.pipes.push_back(
            {pipeOfLink[burst.burstLink] == kNone ? burst.burstLink : pipeOfLink[burst.burstLink], burst});
    }
    const IncidentSolver model(built.network, calm);
    const bool isWhole = sweepCases(study.pipes.size(), options, [&](std::size_t first, std::size_t end) {
        IncidentSolver solver = model;
        for (std::size_t i = first; i < end; ++i) {
            measure(solver, calm, scenario.network, study.pipes[i]);
        }
    });
    return isWhole ? std::optional(std::move(study)) : std::nullopt;
}

std::string worstBurstText(const BurstStudy& study, const BuiltNetwork& built) {
    const BurstLoss* worst = study.worst();
    if (worst == nullptr) {
        return "No single burst leaves any demand short.";
    }
    const bool cutsOff = worst->cutOff >= worst->shortfall - kFlowSlack;
    const double percent = 100 * worst->shortfall / study.demand;
    return fmt::format("A{} {} {}{}, {} of the demand.", incidentText(built, worst->incident).substr(1),
                       cutsOff ? "cuts off" : "leaves",
                       withUnit(worst->shortfall, Quantity::Flow, built.network.settings.flowUnit),
                       cutsOff ? "" : " short", percent < 1 ? "under 1%" : fmt::format("{:.0f}%", percent));
}

} // namespace pipewright
