#include "graph/forest.h"
#include "hydraulics/steady_solver.h"
#include "study/metrics.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kPressureTolerance = 0.005; // A design may sit on its limit.

class FailureTrials {
public:
    explicit FailureTrials(const Readings& readings)
        : readings_(readings), network_(readings.network()), demands_(readings.limits().demands),
          sources_(sourceNodes(network_)), openEnds_(readings.index().ends()), solver_(network_) {
        for (std::size_t link = 0; link < openEnds_.size(); ++link) {
            if (network_.links[link].status == LinkStatus::Closed &&
                readings.state()->statuses[link] == LinkStatus::Closed) {
                openEnds_[link] = {};
            }
        }
    }

    /// The demand that is cut off or short of pressure in a state.
    double shortfallIn(const HydraulicState& state) const {
        double shortfall = 0;
        for (const int node : readings_.junctions()) {
            const double needed = network_.nodes[node].elevation + readings_.minPressure(node).value_or(0);
            if (demands_[node] > 0 && state.heads[node].value_or(-kUnlimited) < needed - kPressureTolerance) {
                shortfall += demands_[node];
            }
        }
        return shortfall;
    }

    /// Empty if the network cannot be solved without the pipe.
    std::optional<double> shortfallWithout(int pipe) {
        std::vector<LinkEnds> ends = openEnds_;
        ends[pipe] = {};
        const Forest fed = breadthFirstForest(Graph(network_.nodes.size(), std::move(ends)), sources_);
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
    const Network& network_;
    const std::vector<double>& demands_;
    std::vector<int> sources_;
    std::vector<LinkEnds> openEnds_;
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
    double everything = 0;
    for (const int node : readings.junctions()) {
        everything += std::max(0.0, readings.limits().demands[node]);
    }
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
