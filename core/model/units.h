#pragma once

#include "model/network.h"

#include <string_view>
#include <utility>

namespace pipewright {

constexpr double kMetresPerFoot = 0.3048;
constexpr double kMetresPerInch = 0.0254;
constexpr double kCubicMetresPerCubicFoot = kMetresPerFoot * kMetresPerFoot * kMetresPerFoot;
constexpr double kMetresPerPsi = kMetresPerFoot / 0.4333; // EPANET's value.
constexpr double kWattsPerHorsepower = 745.7;
constexpr Seconds kSecondsPerHour = 3600;
constexpr Seconds kSecondsPerDay = 24 * kSecondsPerHour;
constexpr double kGravity = 9.80665;

/// The watts that water gains when a flow of it is lifted through a head.
constexpr double waterPower(double flow, double head) {
    constexpr double kDensity = 1000;
    return kDensity * kGravity * flow * head;
}

enum class Quantity {
    Number,
    Length,
    Head,
    Pressure,
    Diameter,
    Flow,
    Velocity,
    Gradient,
    Volume,
    Power,
    CostPerLength,
    SandRoughness
};

/// shown = model value · factor.
struct Unit {
    double factor = 1;
    std::string_view symbol;
    int decimals = 2; // As many as usually mean something.
};

/// A flow unit brings its family with it, as in EPANET: feet, inches and psi go with the US ones.
bool isUsCustomary(FlowUnit unit);
double cubicMetresPerSecond(FlowUnit unit);
Unit unitOf(Quantity quantity, FlowUnit flowUnit);

/// Only Darcy-Weisbach's roughness has a unit.
Quantity roughnessQuantity(HeadLossFormula formula);

/// What a curve's x and y measure.
std::pair<Quantity, Quantity> curveQuantities(CurveKind kind);

/// Such as "26.4 m", with a decimal point whatever the locale.
std::string withUnit(double value, Quantity quantity, FlowUnit flowUnit);

} // namespace pipewright
