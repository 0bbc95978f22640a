#pragma once

#include "hydraulics/period/schedule.h"
#include "hydraulics/period/storage.h"
#include "hydraulics/steady/newton_solver.h"

namespace pipewright {

/// A network in operation: its solver, with the patterns, tanks and simple controls that drive it through time.
/// The network must outlive it unchanged.
class PeriodState {
public:
    /// Throws an InputError if the network is not valid.
    explicit PeriodState(const Network& input);
    PeriodState(const PeriodState&) = delete;
    PeriodState& operator=(const PeriodState&) = delete;

    /// Sets the demands, levels and link orders of a moment, ready for it to be solved.
    void prepare(Seconds time);
    /// How long the solved flows may be taken to last: until the next step, pattern change, report, tank limit or
    /// control.
    Seconds steadyTime(Seconds time) const;
    void fillTanks(Seconds step);

    const Network& network;
    const NetworkIndex index;
    const Times times;
    NewtonSolver solver;
    Schedule schedule;
    std::vector<Storage> tanks;

private:
    /// A control on the time or on a source's level.
    struct Trigger {
        const Control* control;
        LinkCommand command;
        int node;
        const Storage* tank;
    };

    bool isMet(const Trigger& trigger, Seconds time) const;
    std::optional<Seconds> timeUntil(const Trigger& trigger, Seconds time) const;

    std::vector<Trigger> triggers_;
};

} // namespace pipewright
