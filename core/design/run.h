#pragma once

#include "design/options.h"
#include "design/problem.h"

#include <atomic>
#include <chrono>
#include <mutex>

namespace pipewright {

/// What all methods share while they work: the clock, the order to stop, and the best verified design.
/// Threads may use one Run together.
class Run {
public:
    Run(const Problem& problem, const DesignOptions& options);

    const DesignOptions& options() const { return options_; }
    double seconds() const;
    /// The user has cancelled, or the time limit has passed.
    bool mustStop() const;

    /// Under a time limit, has mustStop() say so once this share of it has passed without a feasible design.
    /// Infinity takes that back.
    void giveUpAt(double share) { giveUpShare_ = share; }
    /// For a separate run that serves this one: it is silent, and has this share of the time that is left.
    DesignOptions optionsForPart(double share) const;

    /// Verifies a design and keeps it if it is the cheapest feasible one, or the nearest miss while there is none.
    /// Its segments are first brought to whole lengths, where the brief asks for that. Returns whether it is feasible.
    bool offer(const Design& design);
    /// The cost of the best feasible design, or kUnlimited.
    double bestCost() const;

    /// The best design offered, as Feasible or NotFound. A method adds what it has proven or recorded.
    DesignResult result() const;

private:
    const Problem& problem_;
    const DesignOptions& options_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::atomic<double> giveUpShare_ = kUnlimited;
    mutable std::mutex mutex_;
    DesignResult best_;
    double leastViolation_ = kUnlimited;
};

/// Gives a usable result a proven lower bound, and calls it optimal if it reaches that.
DesignResult withBound(DesignResult result, std::optional<double> lowerBound);

} // namespace pipewright
