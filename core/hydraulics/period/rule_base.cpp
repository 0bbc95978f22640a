#include "hydraulics/period/rule_base.h"

#include "hydraulics/laws/tolerances.h"
#include "model/units.h"
#include "model/valves.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pipewright {
namespace {

constexpr double kRuleTolerance = 1e-3; // In the units of the network's file.

Quantity quantityCompared(const Premise& premise, const Network& network, int element) {
    switch (premise.variable) {
    case RuleVariable::Demand:
    case RuleVariable::Flow:
        return Quantity::Flow;
    case RuleVariable::Head:
    case RuleVariable::Level:
        return Quantity::Head;
    case RuleVariable::Pressure:
        return Quantity::Pressure;
    case RuleVariable::Setting:
        return settingQuantity(network.links[element]);
    default:
        return Quantity::Number;
    }
}

/// As in EPANET, values within the tolerance pass < and >, and fail <= and >=.
bool relates(Relation relation, double excess, double tolerance) {
    switch (relation) {
    case Relation::Equal:
        return std::abs(excess) <= tolerance;
    case Relation::NotEqual:
        return std::abs(excess) >= tolerance;
    case Relation::Less:
        return excess <= tolerance;
    case Relation::LessOrEqual:
        return excess <= -tolerance;
    case Relation::Greater:
        return excess >= -tolerance;
    case Relation::GreaterOrEqual:
        break;
    }
    return excess >= tolerance;
}

/// A time is equal to `moment` if that fell since the last check. `first` is after `last` when midnight did.
bool timeRelates(Relation relation, Seconds first, Seconds last, Seconds moment) {
    const bool passed = first <= last ? first <= moment && moment <= last : first <= moment || moment <= last;
    switch (relation) {
    case Relation::Equal:
        return passed;
    case Relation::NotEqual:
        return !passed;
    case Relation::Less:
        return last < moment;
    case Relation::LessOrEqual:
        return last <= moment;
    case Relation::Greater:
        return last > moment;
    case Relation::GreaterOrEqual:
        break;
    }
    return last >= moment;
}

} // namespace

RuleBase::RuleBase(PeriodState& period) : period_(period), claimedAt_(period.network.links.size()) {
    const Network& network = period.network;
    std::vector<const Rule*> rules;
    for (const Rule& rule : network.settings.rules) {
        if (rule.enabled) {
            rules.push_back(&rule);
        }
    }
    std::stable_sort(rules.begin(), rules.end(),
                     [](const Rule* a, const Rule* b) { return a->priority > b->priority; });

    const auto ordersOf = [&](const std::vector<LinkAction>& actions) {
        std::vector<Order> orders;
        for (const LinkAction& action : actions) {
            const LinkCommand command = commandOf(action, network, period.index);
            orders.push_back({command, command.status == LinkStatus::Active || (action.setting && command.setting)});
        }
        return orders;
    };
    for (const Rule* rule : rules) {
        Clause clause{{}, ordersOf(rule->thenActions), ordersOf(rule->elseActions)};
        for (const Premise& premise : rule->premises) {
            const int element =
                premise.object == RuleObject::Link ? period.index.link(premise.id) : period.index.node(premise.id);
            const Unit unit = unitOf(quantityCompared(premise, network, element), network.settings.flowUnit);
            clause.tests.push_back({&premise, element, kRuleTolerance / unit.factor});
        }
        clauses_.push_back(std::move(clause));
    }
}

Seconds RuleBase::advance(Seconds time, Seconds step) {
    if (clauses_.empty()) {
        period_.fillTanks(step);
        return step;
    }
    solvedTime_ = time;
    systemDemand_.reset();
    const Seconds ruleStep = period_.times.ruleStep;
    Seconds now = time;
    for (bool fired = false; !fired && now < time + step;) {
        const Seconds next = std::min(time + step, (now / ruleStep + 1) * ruleStep);
        period_.fillTanks(next - now);
        fired = fire({now + 1, next});
        now = next;
    }
    return now - time;
}

/// Every rule is judged before any acts. Each link obeys the first rule that names it.
bool RuleBase::fire(Interval interval) {
    std::vector<const Order*> chosen;
    for (const Clause& clause : clauses_) {
        for (const Order& order : holds(clause, interval) ? clause.thenOrders : clause.elseOrders) {
            if (std::exchange(claimedAt_[order.command.link], interval.last) != interval.last) {
                chosen.push_back(&order);
            }
        }
    }
    bool changed = false;
    for (const Order* order : chosen) {
        changed |= carryOut(*order);
    }
    return changed;
}

/// OR binds more tightly than AND.
bool RuleBase::holds(const Clause& clause, Interval interval) const {
    bool result = true;
    for (const Test& test : clause.tests) {
        if (test.premise->joinedByOr) {
            result = result || holds(test, interval);
        } else if (result) {
            result = holds(test, interval);
        } else {
            break;
        }
    }
    return result;
}

bool RuleBase::holds(const Test& test, Interval interval) const {
    const Premise& premise = *test.premise;
    if (premise.variable == RuleVariable::Time) {
        return timeRelates(premise.relation, interval.first, interval.last, std::llround(premise.value));
    }
    if (premise.variable == RuleVariable::ClockTime) {
        const auto clock = [&](Seconds time) { return (time + period_.times.startClockTime) % kSecondsPerDay; };
        return timeRelates(premise.relation, clock(interval.first), clock(interval.last), std::llround(premise.value));
    }
    if (premise.variable == RuleVariable::Status) {
        const bool same = statusOf(period_.solver.mode(test.element)) == premise.status;
        return premise.relation == (same ? Relation::Equal : Relation::NotEqual);
    }
    const std::optional<double> value = valueOf(test);
    return value && relates(premise.relation, *value - premise.value, test.tolerance);
}

std::optional<double> RuleBase::valueOf(const Test& test) const {
    const NewtonSolver& solver = period_.solver;
    const int element = test.element;
    switch (test.premise->variable) {
    case RuleVariable::Demand:
        if (test.premise->object == RuleObject::Node) {
            return solver.outflow(element);
        }
        if (!systemDemand_) {
            systemDemand_ = period_.schedule.systemDemand(solvedTime_);
        }
        return systemDemand_;
    case RuleVariable::Head:
        return solver.heads()[element];
    case RuleVariable::Level:
    case RuleVariable::Pressure:
        // A junction that draws while it is cut off has no pressure.
        return solver.isStranded(element) ? 0 : solver.heads()[element] - solver.model().elevations[element];
    case RuleVariable::Flow:
        return std::abs(solver.netFlow(element));
    case RuleVariable::Setting:
        return solver.setting(element);
    default:
        break;
    }
    const Storage* tank = storageAt(period_.tanks, element);
    const bool fills = test.premise->variable == RuleVariable::FillTime;
    if (tank == nullptr || (fills ? tank->inflow() <= 0 : tank->inflow() >= 0)) {
        return std::nullopt;
    }
    return (fills ? tank->volumeToFull() : tank->volumeToEmpty()) / tank->inflow();
}

/// Returns whether the order called for a change. A status is held against what the link is doing, not its orders.
bool RuleBase::carryOut(const Order& order) {
    NewtonSolver& solver = period_.solver;
    const LinkCommand& command = order.command;
    bool differs = isShut(solver.mode(command.link)) != (command.status == LinkStatus::Closed);
    if (order.givesSetting) {
        const Quantity quantity = settingQuantity(period_.network.links[command.link]);
        const double unit = quantity == Quantity::Flow       ? kCubicMetresPerCubicFoot
                            : quantity == Quantity::Pressure ? kMetresPerFoot
                                                             : 1;
        const LinkCommand present = solver.orders(command.link);
        differs =
            present.status != command.status || std::abs(*present.setting - *command.setting) > kRuleTolerance * unit;
    }
    if (differs) {
        solver.command(command);
    }
    return differs;
}

} // namespace pipewright
