#include "hydraulics/period/energy.h"

#include "hydraulics/laws/polyline.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

/// What a pump draws at the solved moment. Zero if it is stopped.
PumpDuty pumpDuty(const PeriodState& period, int link) {
    const NewtonSolver& solver = period.solver;
    const auto [from, to] = period.index.ends()[link];
    if (isShut(solver.mode(link)) || solver.cutOff().contains(from)) {
        return {};
    }
    const NetworkSettings& settings = period.network.settings;
    const double flow = std::abs(solver.flows()[link]);
    double percent = settings.energy.efficiencyPercent;
    if (const std::string& curve = period.network.links[link].pump.efficiencyCurve; !curve.empty()) {
        const double speed = *solver.setting(link);
        const double atFullSpeed = interpolate(findById(period.network.curves, curve)->points, flow / speed);
        percent = 100 - (100 - atFullSpeed) * std::pow(speed, -0.1); // Sarbu and Borza's correction, as in EPANET.
    }
    const double efficiency = std::clamp(percent, 1.0, 100.0) / 100;
    const double lift = std::abs(solver.heads()[to] - solver.heads()[from]);
    return {kWaterWeight * settings.hydraulics.specificGravity * flow * lift / efficiency, efficiency};
}

} // namespace

EnergyMeter::EnergyMeter(const PeriodState& period) : period_(period) {
    for (const int link : period.solver.model().pumps) {
        meters_.push_back({.total = {.link = link}});
    }
}

void EnergyMeter::read(Seconds time) {
    const EnergyOptions& usual = period_.network.settings.energy;
    for (Meter& meter : meters_) {
        const Pump& pump = period_.network.links[meter.total.link].pump;
        const int pattern =
            period_.schedule.pattern(pump.pricePattern.empty() ? usual.pricePattern : pump.pricePattern);
        const double price = pump.pricePerKwh.value_or(0) > 0 ? *pump.pricePerKwh : usual.pricePerKwh;
        meter.duty = pumpDuty(period_, meter.total.link);
        meter.flow = std::abs(period_.solver.netFlow(meter.total.link));
        meter.pricePerKwh = price * period_.schedule.factor(pattern, time);
    }
}

void EnergyMeter::run(Seconds step) {
    const double hours = static_cast<double>(step) / kSecondsPerHour;
    double together = 0;
    for (Meter& meter : meters_) {
        if (meter.duty.efficiency == 0) {
            continue;
        }
        const double kilowatts = meter.duty.power / 1000;
        PumpEnergy& total = meter.total;
        total.hoursOn += hours;
        total.meanEfficiency += (meter.duty.efficiency - total.meanEfficiency) * hours / total.hoursOn;
        total.kilowattHours += kilowatts * hours;
        total.cost += kilowatts * hours * meter.pricePerKwh;
        total.volume += meter.flow * static_cast<double>(step);
        total.peakKilowatts = std::max(total.peakKilowatts, kilowatts);
        together += kilowatts;
    }
    peakKilowatts_ = std::max(peakKilowatts_, together);
}

void EnergyMeter::report(Analysis& analysis) const {
    for (const Meter& meter : meters_) {
        analysis.energy.push_back(meter.total);
    }
    analysis.demandCharge = peakKilowatts_ * period_.network.settings.energy.demandChargePerKw;
}

} // namespace pipewright
