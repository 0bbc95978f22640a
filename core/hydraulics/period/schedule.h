#pragma once

#include "model/network.h"

#include <span>
#include <unordered_map>

namespace pipewright {

class NewtonSolver;

/// A network's patterns, and the demands, reservoir levels and pump speeds that follow them.
/// The network must outlive it unchanged.
class Schedule {
public:
    explicit Schedule(const Network& network);

    /// A handle for factor(). An empty or unknown ID gives the constant 1.
    int pattern(std::string_view id) const;
    double factor(int pattern, Seconds time) const;

    std::vector<double> demands(Seconds time) const;
    /// The sum of the demands that draw water.
    double systemDemand(Seconds time) const;
    void apply(Seconds time, NewtonSolver& solver);

private:
    struct Term {
        int element;
        int pattern;
        double base;
    };

    Seconds periodAt(Seconds time) const;
    std::vector<double> factors(Seconds time) const;

    const Network* network_;
    std::unordered_map<std::string_view, int> handles_;
    std::vector<std::span<const double>> patterns_;
    std::vector<Term> demands_;
    std::vector<Term> levels_;
    std::vector<Term> speeds_;
    std::optional<Seconds> appliedPeriod_;
};

/// The time steps as EPANET uses them: a missing one takes its default, and none is longer than those it serves.
Times effectiveTimes(Times times);

} // namespace pipewright
