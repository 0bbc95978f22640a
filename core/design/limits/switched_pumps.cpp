#include "design/limits/switched_pumps.h"

#include <algorithm>

namespace pipewright {
namespace {

bool isTimed(const Control& control) {
    return control.trigger == ControlTrigger::Time || control.trigger == ControlTrigger::ClockTime;
}

bool readsTime(const Premise& premise) {
    return premise.variable == RuleVariable::Time || premise.variable == RuleVariable::ClockTime;
}

/// Zero if nothing starts it.
double greatestSpeed(const Network& network, const Link& pump, PumpSwitches switches) {
    const Pattern* pattern = findById(network.patterns, pump.pump.speedPattern);
    if (pattern != nullptr && !pattern->factors.empty()) {
        return std::ranges::max(pattern->factors); // It overrides controls and rules.
    }
    double speed = 0;
    const auto note = [&](const LinkAction& action) {
        if (action.link == pump.id) {
            speed = std::max(speed, action.setting.value_or(action.status == LinkStatus::Closed ? 0 : 1));
        }
    };
    for (const Control& control : network.settings.controls) {
        if (control.enabled && (switches == PumpSwitches::Any || isTimed(control))) {
            note(control.action);
        }
    }
    for (const Rule& rule : network.settings.rules) {
        if (rule.enabled && (switches == PumpSwitches::Any || std::ranges::any_of(rule.premises, readsTime))) {
            std::ranges::for_each(rule.thenActions, note);
            std::ranges::for_each(rule.elseActions, note);
        }
    }
    return speed > 0 && pump.status != LinkStatus::Closed ? std::max(speed, pump.pump.speed) : speed;
}

} // namespace

bool runSwitchedPumps(Network& network, PumpSwitches switches) {
    bool any = false;
    for (Link& pump : network.links) {
        const double speed = pump.type == LinkType::Pump ? greatestSpeed(network, pump, switches) : 0;
        if (speed <= 0) {
            continue;
        }
        any = true;
        pump.status = LinkStatus::Open;
        pump.pump.speed = speed;
        pump.pump.speedPattern.clear();
        std::erase_if(network.settings.controls, [&](const Control& control) {
            return control.action.link == pump.id && (switches == PumpSwitches::Any || isTimed(control));
        });
    }
    return any;
}

} // namespace pipewright
