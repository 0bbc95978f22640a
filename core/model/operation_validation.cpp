#include "model/network_checker.h"

#include <fmt/core.h>

namespace pipewright {
namespace {

using Subject = NetworkChecker::Subject;
using Allowed = NetworkChecker::Allowed;

void checkHydraulicOptions(NetworkChecker& checker) {
    const HydraulicOptions& options = checker.network.settings.hydraulics;
    const Subject subject{"Hydraulic options"};
    checker.checkNumber(subject, "specific gravity", options.specificGravity, Allowed::Positive);
    checker.checkNumber(subject, "viscosity", options.relativeViscosity, Allowed::Positive);
    checker.checkNumber(subject, "demand multiplier", options.demandMultiplier, Allowed::NotNegative);
    checker.checkNumber(subject, "emitter exponent", options.emitterExponent, Allowed::Positive);
    if (options.pressureDriven) {
        checker.checkNumber(subject, "pressure exponent", options.pressureExponent, Allowed::Positive);
        if (checker.checkNumber(subject, "minimum pressure", options.minimumPressure) &&
            checker.checkNumber(subject, "required pressure", options.requiredPressure) &&
            options.requiredPressure <= options.minimumPressure) {
            checker.fault(subject, "the required pressure must be above the minimum pressure");
        }
    }
}

void checkTimesAndEnergy(NetworkChecker& checker) {
    const Times& times = checker.network.settings.times;
    for (const auto& [name, value] : {std::pair{"duration", times.duration},
                                      {"hydraulic step", times.hydraulicStep},
                                      {"pattern step", times.patternStep},
                                      {"pattern start", times.patternStart},
                                      {"report step", times.reportStep},
                                      {"rule step", times.ruleStep},
                                      {"start clock time", times.startClockTime}}) {
        checker.checkNumber({"Times"}, name, static_cast<double>(value), Allowed::NotNegative);
    }
    const EnergyOptions& energy = checker.network.settings.energy;
    const Subject subject{"Energy options"};
    checker.checkNumber(subject, "pump efficiency", energy.efficiencyPercent, Allowed::NotNegative);
    checker.checkNumber(subject, "price", energy.pricePerKwh);
    checker.checkNumber(subject, "demand charge", energy.demandChargePerKw);
    checker.checkPattern(subject, energy.pricePattern);
}

void checkLinkAction(NetworkChecker& checker, const Subject& subject, const LinkAction& action) {
    const int position = checker.index.link(action.link);
    if (position == kNone) {
        checker.fault(subject, fmt::format("link {} is not defined", action.link));
        return;
    }
    const Link& link = checker.network.links[position];
    const bool isValve = link.type == LinkType::Valve;
    if (link.type == LinkType::Pipe && link.checkValve) {
        checker.fault(subject, fmt::format("pipe {} has a check valve, which cannot be controlled", link.id));
    } else if (action.setting && isValve && link.valve.type == ValveType::Gpv) {
        checker.fault(subject, fmt::format("valve {} follows a curve, so it can only be opened or closed", link.id));
    } else if (action.setting) {
        checker.checkNumber(subject, "setting", *action.setting, isValve ? Allowed::Any : Allowed::NotNegative);
    }
}

bool belongsTo(RuleVariable variable, RuleObject object) {
    switch (variable) {
    case RuleVariable::Demand:
        return object != RuleObject::Link;
    case RuleVariable::Flow:
    case RuleVariable::Status:
    case RuleVariable::Setting:
        return object == RuleObject::Link;
    case RuleVariable::Time:
    case RuleVariable::ClockTime:
        return object == RuleObject::System;
    default:
        return object == RuleObject::Node;
    }
}

void checkRulePremise(NetworkChecker& checker, const Subject& subject, const Premise& premise) {
    if (!belongsTo(premise.variable, premise.object)) {
        checker.fault(subject, "a condition tests a value that its object does not have");
    } else if (premise.object == RuleObject::Node && checker.index.node(premise.id) == kNone) {
        checker.fault(subject, fmt::format("node {} is not defined", premise.id));
    } else if (premise.object == RuleObject::Link && checker.index.link(premise.id) == kNone) {
        checker.fault(subject, fmt::format("link {} is not defined", premise.id));
    }
    checker.checkNumber(subject, "value of a condition", premise.value);
}

} // namespace

void checkOperation(NetworkChecker& checker) {
    checkHydraulicOptions(checker);
    checkTimesAndEnergy(checker);
    int count = 0;
    for (const Control& control : checker.network.settings.controls) {
        const std::string number = std::to_string(++count);
        const Subject subject{"Control", number};
        checkLinkAction(checker, subject, control.action);
        if (control.trigger == ControlTrigger::Time || control.trigger == ControlTrigger::ClockTime) {
            checker.checkNumber(subject, "time", static_cast<double>(control.time), Allowed::NotNegative);
        } else if (checker.index.node(control.node) == kNone) {
            checker.fault(subject, fmt::format("node {} is not defined", control.node));
        } else {
            checker.checkNumber(subject, "level", control.level);
        }
    }
    for (const Rule& rule : checker.network.settings.rules) {
        const Subject subject{"Rule", rule.id};
        checker.checkNumber(subject, "priority", rule.priority);
        for (const Premise& premise : rule.premises) {
            checkRulePremise(checker, subject, premise);
        }
        for (const auto* actions : {&rule.thenActions, &rule.elseActions}) {
            for (const LinkAction& action : *actions) {
                checkLinkAction(checker, subject, action);
            }
        }
    }
}

} // namespace pipewright
