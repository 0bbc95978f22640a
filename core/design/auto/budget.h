#pragma once

#include "design/run.h"

namespace pipewright::search {

/// A share of the search's budget, in seconds of one core. Under a time limit the clock measures it. Under an effort
/// it is counted from the work done, so that the result does not depend on the machine or its load.
class Budget {
public:
    Budget(const Run& run, double seconds) : run_(run), seconds_(seconds), start_(run.seconds()) {}

    /// Takes an estimate of work.h.
    void count(double nanoseconds) { counted_ += 1e-9 * nanoseconds; }
    double secondsCounted() const { return counted_; }
    double secondsUsed() const { return run_.options().timeLimit ? run_.seconds() - start_ : counted_; }
    /// From 0 to 1, and 1 once the run must stop.
    double shareUsed() const { return mustStop() ? 1 : std::min(secondsUsed() / seconds_, 1.0); }
    /// Refining a good design may run well over, but not without end.
    bool isOverdrawn() const { return mustStop() || secondsUsed() > kMostOverrun * seconds_ + kGraceSeconds; }
    bool mustStop() const { return run_.mustStop(); }

private:
    static constexpr double kMostOverrun = 3;
    static constexpr double kGraceSeconds = 0.05;

    const Run& run_;
    double seconds_;
    double start_;
    double counted_ = 0;
};

} // namespace pipewright::search
