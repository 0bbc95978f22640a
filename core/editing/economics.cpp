#include "editing/economics.h"

#include "model/units.h"

#include <cmath>

namespace pipewright {

double capitalFactorOf(const Economics& economics) {
    const double rate = economics.interestRate;
    const double years = economics.lifetimeYears;
    const double annuity = rate == 0 ? 1 / years : rate / -std::expm1(-years * std::log1p(rate));
    return annuity + economics.upkeepRate;
}

double energyCostOf(const Economics& economics) {
    constexpr double kKilowattsPerFlowAndHead = waterPower(1, 1) / 1000;
    return kKilowattsPerFlowAndHead / economics.efficiency * economics.hoursPerYear * economics.tariffPerKwh;
}

void setEconomics(Brief& brief, const Economics& economics) {
    brief.economics = economics;
    brief.capitalFactor = capitalFactorOf(economics);
    for (auto& [pump, rule] : brief.pumps) {
        rule.energyCostPerFlowAndHead = energyCostOf(economics);
    }
}

} // namespace pipewright
