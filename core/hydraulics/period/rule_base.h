#pragma once

#include "hydraulics/period/period_state.h"

namespace pipewright {

/// The rules of a network, which are checked between its hydraulic steps.
class RuleBase {
public:
    explicit RuleBase(PeriodState& period);

    /// Fills the tanks from the solved moment `time` for up to `step`, stopping early if a rule changes a link.
    /// Returns the time that passed.
    Seconds advance(Seconds time, Seconds step);

private:
    struct Test {
        const Premise* premise;
        int element;
        double tolerance;
    };

    struct Order {
        LinkCommand command;
        bool givesSetting;
    };

    struct Clause {
        std::vector<Test> tests;
        std::vector<Order> thenOrders;
        std::vector<Order> elseOrders;
    };

    /// The seconds since the last check, both ends included.
    struct Interval {
        Seconds first;
        Seconds last;
    };

    bool fire(Interval interval);
    bool holds(const Clause& clause, Interval interval) const;
    bool holds(const Test& test, Interval interval) const;
    std::optional<double> valueOf(const Test& test) const;
    bool carryOut(const Order& order);

    PeriodState& period_;
    std::vector<Clause> clauses_;    // Highest priority first.
    std::vector<Seconds> claimedAt_; // For each link, the last check in which a rule claimed it.
    Seconds solvedTime_ = 0;
    mutable std::optional<double> systemDemand_;
};

} // namespace pipewright
