#include "hydraulics/period/period_state.h"

#include "model/units.h"
#include "model/validation.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

NetworkIndex indexOfValid(const Network& network) {
    NetworkIndex index(network);
    throwIfErrors(validateNetwork(network, index));
    return index;
}

} // namespace

PeriodState::PeriodState(const Network& input)
    : network(input), index(indexOfValid(input)), times(effectiveTimes(input.settings.times)), solver(input, index),
      schedule(input) {
    const Topology& topology = solver.model().topology;
    for (const int source : topology.sources()) {
        if (Storage::canFill(network.nodes[source])) {
            tanks.emplace_back(network, source);
            tanks.back().apply(solver);
        }
    }
    for (const Control& control : network.settings.controls) {
        const bool timed = control.trigger == ControlTrigger::Time || control.trigger == ControlTrigger::ClockTime;
        const int node = timed ? kNone : index.node(control.node);
        if (control.enabled && (timed || topology.isSource(node))) {
            triggers_.push_back({&control, commandOf(control.action, network, index), node, storageAt(tanks, node)});
        }
    }
}

void PeriodState::prepare(Seconds time) {
    schedule.apply(time, solver);
    for (const Trigger& trigger : triggers_) {
        if (isMet(trigger, time)) {
            solver.command(trigger.command);
        }
    }
}

bool PeriodState::isMet(const Trigger& trigger, Seconds time) const {
    const Control& control = *trigger.control;
    if (control.trigger == ControlTrigger::Time) {
        return time == control.time;
    }
    if (control.trigger == ControlTrigger::ClockTime) {
        return (time + times.startClockTime - control.time) % kSecondsPerDay == 0;
    }
    const double sign = control.trigger == ControlTrigger::Above ? 1 : -1;
    if (trigger.tank == nullptr) {
        return sign * (network.nodes[trigger.node].elevation + control.level - solver.heads()[trigger.node]) <= 0;
    }
    // A level that is a second's flow away counts as reached.
    return sign * trigger.tank->volumeTo(control.level) <= std::abs(trigger.tank->inflow());
}

std::optional<Seconds> PeriodState::timeUntil(const Trigger& trigger, Seconds time) const {
    const Control& control = *trigger.control;
    if (control.trigger == ControlTrigger::Time) {
        return control.time - time;
    }
    if (control.trigger == ControlTrigger::ClockTime) {
        return ((control.time - time - times.startClockTime) % kSecondsPerDay + kSecondsPerDay) % kSecondsPerDay;
    }
    if (trigger.tank == nullptr || (trigger.tank->inflow() > 0) != (control.trigger == ControlTrigger::Above)) {
        return std::nullopt;
    }
    return trigger.tank->timeToGain(trigger.tank->volumeTo(control.level));
}

Seconds PeriodState::steadyTime(Seconds time) const {
    Seconds step = times.hydraulicStep;
    const auto endBy = [&step](std::optional<Seconds> wait) {
        if (wait.value_or(0) > 0) {
            step = std::min(step, *wait);
        }
    };
    // EPANET does not take the pattern start off again here. Its steps shape the tank levels, so ours are the same.
    endBy(((time + times.patternStart) / times.patternStep + 1) * times.patternStep - time);
    endBy(times.reportStep - time % times.reportStep);
    for (const Storage& tank : tanks) {
        endBy(tank.timeToGain(tank.inflow() > 0 ? tank.volumeToFull() : tank.volumeToEmpty()));
    }
    for (const Trigger& trigger : triggers_) {
        const auto& [link, status, setting] = trigger.command;
        if (solver.mode(link) != modeOf(status) || solver.setting(link) != setting) {
            endBy(timeUntil(trigger, time));
        }
    }
    return step;
}

void PeriodState::fillTanks(Seconds step) {
    for (Storage& tank : tanks) {
        tank.advance(step);
        tank.apply(solver);
    }
}

} // namespace pipewright
