#pragma once

#include "hydraulics/period/period_state.h"

namespace pipewright {

struct PumpDuty {
    double power = 0; // Watts drawn.
    double efficiency = 0;
};

/// Adds up the energy and cost of a period's pumps.
class EnergyMeter {
public:
    explicit EnergyMeter(const PeriodState& period);

    /// Notes the duties of the moment just solved, before tanks and rules move on from it.
    void read(Seconds time);
    /// Counts the duties last read as lasting for `step`.
    void run(Seconds step);
    void report(Analysis& analysis) const;

private:
    struct Meter {
        PumpEnergy total;
        PumpDuty duty;
        double flow = 0;
        double pricePerKwh = 0;
    };

    const PeriodState& period_;
    std::vector<Meter> meters_;
    double peakKilowatts_ = 0;
};

} // namespace pipewright
