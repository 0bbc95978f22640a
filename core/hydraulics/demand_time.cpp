#include "hydraulics/demand_time.h"

#include "hydraulics/period/schedule.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pipewright {
namespace {

/// The pattern steps that a span holds, or those after which all patterns repeat together.
Seconds distinctSteps(const Network& network, Seconds span) {
    constexpr Seconds kMostSteps = 20'000;
    const Seconds step = effectiveTimes(network.settings.times).patternStep;
    const Seconds inSpan = std::min((span + step - 1) / step, kMostSteps);
    Seconds cycle = 1;
    for (const Pattern& pattern : network.patterns) {
        cycle = std::min(std::lcm(cycle, std::max<Seconds>(std::ssize(pattern.factors), 1)), inSpan);
        if (cycle == inSpan) {
            break;
        }
    }
    return cycle;
}

} // namespace

std::vector<Seconds> patternTimes(const Network& network) {
    const Times times = effectiveTimes(network.settings.times);
    std::vector<Seconds> starts(distinctSteps(network, std::max(times.duration, kSecondsPerDay)));
    for (std::size_t i = 0; i < starts.size(); ++i) {
        starts[i] = static_cast<Seconds>(i) * times.patternStep;
    }
    return starts;
}

Seconds peakTime(const Network& network) {
    const Schedule schedule(network);
    Seconds peak = 0;
    double greatest = 0;
    for (const Seconds time : patternTimes(network)) {
        if (const double total = totalDrawn(schedule.demands(time)); total > greatest) {
            greatest = total;
            peak = time;
        }
    }
    return peak;
}

std::vector<double> demandsAt(const Network& network, const DemandTime& time) {
    if (time.basis != DemandBasis::Base) {
        constexpr double kMostSeconds = 1e15;
        const double seconds = time.hours > 0 ? std::min(time.hours * kSecondsPerHour, kMostSeconds) : 0;
        return Schedule(network).demands(time.basis == DemandBasis::Peak ? peakTime(network) : std::llround(seconds));
    }
    std::vector<double> demands;
    for (const Node& node : network.nodes) {
        double& sum = demands.emplace_back();
        for (const Demand& demand : node.demands) {
            sum += node.type == NodeType::Junction ? demand.base * network.settings.hydraulics.demandMultiplier : 0;
        }
    }
    return demands;
}

std::vector<double> meanDemands(const Network& network) {
    const Schedule schedule(network);
    const Seconds step = effectiveTimes(network.settings.times).patternStep;
    const Seconds count = distinctSteps(network, kSecondsPerDay);
    std::vector<double> means(network.nodes.size());
    for (Seconds i = 0; i < count; ++i) {
        std::ranges::transform(means, schedule.demands(i * step), means.begin(),
                               [&](double sum, double demand) { return sum + demand / static_cast<double>(count); });
    }
    return means;
}

double totalDrawn(const std::vector<double>& demands) {
    return std::accumulate(demands.begin(), demands.end(), 0.0,
                           [](double sum, double demand) { return sum + std::max(demand, 0.0); });
}

} // namespace pipewright
