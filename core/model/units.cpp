#include "model/units.h"

#include <array>
#include <fmt/core.h>

namespace pipewright {
namespace {

constexpr double kUsGallon = 3.785411784e-3;
constexpr double kImperialGallon = 4.54609e-3;
constexpr double kDay = kSecondsPerDay;

// In the order of FlowUnit.
constexpr std::array<Unit, 11> kFlowUnits{{{1 / kCubicMetresPerCubicFoot, "ft³/s", 3},
                                           {60 / kUsGallon, "gpm", 1},
                                           {kDay / (1e6 * kUsGallon), "MGD", 3},
                                           {kDay / (1e6 * kImperialGallon), "IMGD", 3},
                                           {kDay / (43560 * kCubicMetresPerCubicFoot), "ac·ft/d", 3},
                                           {1000, "L/s", 2},
                                           {60000, "L/min", 1},
                                           {kDay / 1000, "ML/d", 3},
                                           {3600, "m³/h", 1},
                                           {kDay, "m³/d", 1},
                                           {1, "m³/s", 4}}};

} // namespace

bool isUsCustomary(FlowUnit unit) {
    return unit <= FlowUnit::Afd;
}

double cubicMetresPerSecond(FlowUnit unit) {
    return 1 / unitOf(Quantity::Flow, unit).factor;
}

Unit unitOf(Quantity quantity, FlowUnit flowUnit) {
    const bool us = isUsCustomary(flowUnit);
    constexpr double kFeet = 1 / kMetresPerFoot;
    switch (quantity) {
    case Quantity::Length:
        return us ? Unit{kFeet, "ft", 1} : Unit{1, "m", 1};
    case Quantity::Head:
        return us ? Unit{kFeet, "ft", 2} : Unit{1, "m", 2};
    case Quantity::Pressure:
        return us ? Unit{1 / kMetresPerPsi, "psi", 2} : Unit{1, "m", 2};
    case Quantity::Diameter:
        return us ? Unit{1 / kMetresPerInch, "in", 2} : Unit{1000, "mm", 1};
    case Quantity::Flow:
        return kFlowUnits.at(static_cast<std::size_t>(flowUnit));
    case Quantity::Velocity:
        return us ? Unit{kFeet, "ft/s", 2} : Unit{1, "m/s", 2};
    case Quantity::Gradient:
        return {1000, us ? "ft/kft" : "m/km", 2};
    case Quantity::Volume:
        return us ? Unit{1 / kCubicMetresPerCubicFoot, "ft³", 0} : Unit{1, "m³", 1};
    case Quantity::Power:
        return us ? Unit{1 / kWattsPerHorsepower, "hp", 2} : Unit{1e-3, "kW", 2};
    case Quantity::CostPerLength:
        return us ? Unit{kMetresPerFoot, "/ft", 2} : Unit{1, "/m", 2};
    case Quantity::SandRoughness: // The model holds millimetres.
        return us ? Unit{kFeet, "0.001 ft", 4} : Unit{1, "mm", 4};
    case Quantity::Number:
        break;
    }
    return {1, "", 3};
}

Quantity roughnessQuantity(HeadLossFormula formula) {
    return formula == HeadLossFormula::DarcyWeisbach ? Quantity::SandRoughness : Quantity::Number;
}

std::pair<Quantity, Quantity> curveQuantities(CurveKind kind) {
    switch (kind) {
    case CurveKind::PumpHead:
    case CurveKind::HeadLoss:
        return {Quantity::Flow, Quantity::Head};
    case CurveKind::Efficiency:
        return {Quantity::Flow, Quantity::Number};
    case CurveKind::Volume:
        return {Quantity::Head, Quantity::Volume};
    case CurveKind::Generic:
        break;
    }
    return {Quantity::Number, Quantity::Number};
}

std::string withUnit(double value, Quantity quantity, FlowUnit flowUnit) {
    const Unit unit = unitOf(quantity, flowUnit);
    std::string text = fmt::format("{:.{}f}", value * unit.factor, unit.decimals);
    if (unit.decimals > 0 && text.find('.') != std::string::npos) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.') {
            text.pop_back();
        }
    }
    if (text == "-0") {
        text = "0";
    }
    return unit.symbol.empty() ? text : fmt::format("{} {}", text, unit.symbol);
}

} // namespace pipewright
