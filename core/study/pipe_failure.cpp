#include "study/pipe_failure.h"

#include "graph/forest.h"
#include "hydraulics/steady/steady_solver.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kPressureTolerance = 0.005; // A design may sit on its limit.

/// Without the links that are closed and that nothing has opened.
Graph openGraphOf(const Readings& readings) {
    std::vector<LinkEnds> ends = readings.index().ends();
    for (std::size_t link = 0; link < ends.size(); ++link) {
        if (readings.network().links[link].status == LinkStatus::Closed &&
            readings.state()->statuses[link] == LinkStatus::Closed) {
            ends[link] = {};
        }
    }
    return {readings.network().nodes.size(), std::move(ends)};
}

class FailureTrials {
public:
    explicit FailureTrials(const Readings& readings)
        : readings_(readings), demands_(readings.limits().demands), sources_(sourceNodes(readings.network())),
          graph_(openGraphOf(readings)), solver_(readings.network()) {}

    /// The demand that is cut off or short of pressure in a state.
    double shortfallIn(const HydraulicState& state) const {
        double shortfall = 0;
        for (const int node : readings_.junctions()) {
            if (state.heads[node].value_or(-kUnlimited) < readings_.requiredHead(node) - kPressureTolerance) {
                shortfall += std::max(0.0, demands_[node]);
            }
        }
        return shortfall;
    }

    /// Empty if the network cannot be solved without the pipe.
    std::optional<double> shortfallWithout(int pipe) {
        const Forest fed = breadthFirstForest(graph_.without(std::array{pipe}), sources_);
        for (const int node : readings_.junctions()) {
            solver_.setDemand(node, fed.reaches(node) ? demands_[node] : 0);
        }
        solver_.setOpen(pipe, false);
        const AnalysisStatus status = solver_.solve({.accuracy = 1e-4}).status;
        const auto shortfall =
            status == AnalysisStatus::NotConverged ? std::nullopt : std::optional(shortfallIn(solver_.state()));
        solver_.setOpen(pipe, true);
        return shortfall;
    }

private:
    const Readings& readings_;
    const std::vector<double>& demands_;
    std::vector<int> sources_;
    Graph graph_;
    SteadySolver solver_;
};

} // namespace

std::optional<Extreme> worstPipeFailure(const Scenario& scenario, const Verification& verification,
                                        std::stop_token stop) {
    const Readings readings(scenario, verification, 0);
    const HydraulicState* state = readings.state();
    if (!state || readings.pipes().empty()) {
        return std::nullopt;
    }
    const double everything = readings.totalDemand();
    // The busiest pipes come first, since one that stops all supply ends the search.
    std::vector<int> pipes = readings.pipes();
    std::ranges::stable_sort(pipes, std::greater(), [&](int pipe) { return std::abs(state->flows[pipe]); });
    FailureTrials trials(readings);
    Extreme worst;
    for (const int pipe : pipes) {
        if (stop.stop_requested()) {
            return std::nullopt;
        }
        if (state->statuses[pipe] == LinkStatus::Closed) {
            continue;
        }
        const double shortfall = trials.shortfallWithout(pipe).value_or(0);
        if (shortfall > worst.value) {
            worst = {shortfall, readings.original(pipe).id};
        }
        if (worst.value >= everything) {
            break;
        }
    }
    return worst;
}

} // namespace pipewright
