#include "hydraulics/period/schedule.h"

#include "hydraulics/steady/newton_solver.h"

#include <algorithm>

namespace pipewright {

Times effectiveTimes(Times times) {
    const auto orElse = [](Seconds step, Seconds fallback) { return step > 0 ? step : fallback; };
    times.patternStep = orElse(times.patternStep, 3600);
    times.reportStep = orElse(times.reportStep, times.patternStep);
    times.hydraulicStep = std::min({orElse(times.hydraulicStep, 3600), times.patternStep, times.reportStep});
    times.ruleStep = std::clamp<Seconds>(orElse(times.ruleStep, times.hydraulicStep / 10), 1, times.hydraulicStep);
    return times;
}

Schedule::Schedule(const Network& network) : network_(&network), patterns_(1) {
    for (const Pattern& each : network.patterns) {
        handles_.emplace(each.id, static_cast<int>(patterns_.size()));
        patterns_.emplace_back(each.factors);
    }
    const HydraulicOptions& options = network.settings.hydraulics;
    const int usual = pattern(options.defaultPattern);
    demands_.reserve(network.nodes.size());
    for (int n = 0; n < std::ssize(network.nodes); ++n) {
        const Node& node = network.nodes[n];
        if (node.type == NodeType::Reservoir && !node.headPattern.empty()) {
            levels_.push_back({n, pattern(node.headPattern), node.elevation});
        }
        for (const Demand& demand : node.demands) {
            if (node.type == NodeType::Junction && demand.base != 0) {
                demands_.push_back({n, demand.pattern.empty() ? usual : pattern(demand.pattern),
                                    demand.base * options.demandMultiplier});
            }
        }
    }
    for (int k = 0; k < std::ssize(network.links); ++k) {
        const Link& link = network.links[k];
        if (link.type == LinkType::Pump && !link.pump.speedPattern.empty()) {
            speeds_.push_back({k, pattern(link.pump.speedPattern), 1});
        }
    }
}

int Schedule::pattern(std::string_view id) const {
    const auto found = id.empty() ? handles_.end() : handles_.find(id);
    return found == handles_.end() ? 0 : found->second;
}

Seconds Schedule::periodAt(Seconds time) const {
    const Times times = effectiveTimes(network_->settings.times);
    return std::max<Seconds>(time + times.patternStart, 0) / times.patternStep;
}

double Schedule::factor(int pattern, Seconds time) const {
    const std::span<const double> values = patterns_[pattern];
    return values.empty() ? 1 : values[periodAt(time) % values.size()];
}

std::vector<double> Schedule::factors(Seconds time) const {
    std::vector<double> values(patterns_.size());
    for (int handle = 0; handle < std::ssize(values); ++handle) {
        values[handle] = factor(handle, time);
    }
    return values;
}

std::vector<double> Schedule::demands(Seconds time) const {
    const std::vector<double> now = factors(time);
    std::vector<double> values(network_->nodes.size());
    for (const Term& term : demands_) {
        values[term.element] += term.base * now[term.pattern];
    }
    return values;
}

double Schedule::systemDemand(Seconds time) const {
    const std::vector<double> now = factors(time);
    double sum = 0;
    for (const Term& term : demands_) {
        sum += std::max(term.base * now[term.pattern], 0.0);
    }
    return sum;
}

void Schedule::apply(Seconds time, NewtonSolver& solver) {
    if (appliedPeriod_ != periodAt(time)) {
        appliedPeriod_ = periodAt(time);
        const std::vector<double> values = demands(time);
        for (const Term& term : demands_) {
            solver.setDemand(term.element, values[term.element]);
        }
        for (const Term& term : levels_) {
            solver.setSourceHead(term.element, term.base * factor(term.pattern, time));
        }
    }
    // A speed pattern overrides controls and rules at every step.
    for (const Term& term : speeds_) {
        const double speed = std::max(factor(term.pattern, time), 0.0);
        solver.command({term.element, speed > 0 ? LinkStatus::Open : LinkStatus::Closed, speed});
    }
}

} // namespace pipewright
