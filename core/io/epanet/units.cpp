#include "io/epanet/units.h"

#include "io/text/numbers.h"
#include "model/valves.h"

#include <array>
#include <cmath>

namespace pipewright {
namespace {

InpUnit unitFor(Quantity quantity, FlowUnit flowUnit) {
    return {1 / unitOf(quantity, flowUnit).factor};
}

/// The metres of head in one unit of pressure, with EPANET's constants.
double headOf(PressureUnit unit, double specificGravity, EpanetVersion version) {
    constexpr double kKilopascalsPerPsi = 6.895;
    constexpr double kBarPerPsi = 0.068948;
    const double psi = unitFor(Quantity::Pressure, FlowUnit::Gpm).size / specificGravity;
    switch (unit) {
    case PressureUnit::Metres:
        return version == EpanetVersion::V22 ? 1 / specificGravity : 1;
    case PressureUnit::Kilopascals:
        return psi / kKilopascalsPerPsi;
    case PressureUnit::Bar:
        return psi / kBarPerPsi;
    case PressureUnit::Feet:
        return kMetresPerFoot;
    case PressureUnit::Psi:
        break;
    }
    return psi;
}

} // namespace

double InpUnit::read(double fileValue) const {
    return size == 1 ? fileValue : snapped(fileValue * size);
}

std::string InpUnit::write(double modelValue) const {
    return roundedNumberText(modelValue / size);
}

InpUnits InpUnits::shown(const NetworkSettings& settings) {
    const FlowUnit unit = settings.flowUnit;
    return {.length = unitFor(Quantity::Length, unit),
            .diameter = unitFor(Quantity::Diameter, unit),
            .roughness = unitFor(roughnessQuantity(settings.hydraulics.formula), unit),
            .flow = unitFor(Quantity::Flow, unit),
            .pressure = unitFor(Quantity::Pressure, unit),
            .volume = unitFor(Quantity::Volume, unit),
            .power = unitFor(Quantity::Power, unit)};
}

InpUnits InpUnits::inFile(const NetworkSettings& settings, PressureUnit pressureUnit, EpanetVersion version) {
    const HydraulicOptions& options = settings.hydraulics;
    InpUnits units = shown(settings);
    units.pressure = {headOf(pressureUnit, options.specificGravity, version)};
    // In 2.3, emitters no longer follow the file's unit of pressure.
    const PressureUnit emitterUnit =
        version == EpanetVersion::V22 ? pressureUnit : usualPressureUnit(settings.flowUnit);
    const double emitterHead = headOf(emitterUnit, options.specificGravity, version);
    units.emitter = {units.flow.size / std::pow(emitterHead, options.emitterExponent)};
    return units;
}

InpUnit InpUnits::of(Quantity quantity) const {
    switch (quantity) {
    case Quantity::Flow:
        return flow;
    case Quantity::Head:
        return length;
    case Quantity::Pressure:
        return pressure;
    case Quantity::Volume:
        return volume;
    default:
        return {};
    }
}

InpUnit InpUnits::setting(const Link& link) const {
    return of(settingQuantity(link));
}

CurveUnits InpUnits::curve(CurveKind kind) const {
    const auto [x, y] = curveQuantities(kind);
    return {of(x), of(y)};
}

PressureUnit usualPressureUnit(FlowUnit flowUnit) {
    return isUsCustomary(flowUnit) ? PressureUnit::Psi : PressureUnit::Metres;
}

std::string_view curveLabel(CurveKind kind) {
    constexpr std::array<std::string_view, 5> kLabels{"", "PUMP", "EFFICIENCY", "HEADLOSS", "VOLUME"};
    return kLabels.at(static_cast<std::size_t>(kind));
}

} // namespace pipewright
