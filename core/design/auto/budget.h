#pragma once

#include "design/run.h"

namespace pipewright::search {

/// A share of the search's budget, in seconds of one core. Under a time limit the clock measures it. Under an effort
/// it is counted from the work done, so that the outcome does not depend on the machine or its load.
class Allowance {
public:
    Allowance(const Run& run, double seconds) : run_(run), seconds_(seconds), start_(run.seconds()) {}

    /// Callers estimate their work from sizes, by formulas that were fitted to profiles.
    void count(double nanoseconds) { counted_ += 1e-9 * nanoseconds; }
    double secondsUsed() const { return run_.options().timeLimit ? run_.seconds() - start_ : counted_; }
    /// From 0 to 1, and 1 once the run must stop.
    double shareUsed() const { return mustStop() ? 1 : std::min(secondsUsed() / seconds_, 1.0); }
    /// Refining a good design may run well over, but not without end.
    bool isOverdrawn() const { return mustStop() || secondsUsed() > 3 * seconds_ + 0.05; }
    bool mustStop() const { return run_.mustStop(); }

private:
    const Run& run_;
    double seconds_;
    double start_;
    double counted_ = 0;
};

} // namespace pipewright::search
