#pragma once

#include "model/network.h"

#include <string_view>

namespace pipewright {

constexpr double kMetresPerFoot = 0.3048;
constexpr double kMetresPerInch = 0.0254;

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

/// Such as "26.4 m", with a decimal point whatever the locale.
std::string withUnit(double value, Quantity quantity, FlowUnit flowUnit);

} // namespace pipewright
