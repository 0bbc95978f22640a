#pragma once

#include "model/network.h"

#include <numbers>

namespace pipewright {

// The Hazen-Williams loss is as flow^1.852 / bore^4.871.
constexpr double kHazenWilliamsFlowPower = 1.852;
constexpr double kHazenWilliamsBorePower = 4.871;

constexpr double boreArea(double diameter) {
    return std::numbers::pi / 4 * diameter * diameter;
}

/// Head lost from a link's first node to its second, and its derivative by flow.
struct HeadLoss {
    double loss = 0;
    double gradient = 0;
};

/// The resistance, of Q², that a minor loss coefficient gives in a bore.
double minorResistanceOf(double coefficient, double diameter);

struct PipeShape {
    double length = 0;
    double diameter = 0;
    double roughness = 0;
    double minorLoss = 0;
};

inline PipeShape shapeOf(const Link& pipe) {
    return {pipe.length, pipe.diameter, pipe.roughness, pipe.minorLoss};
}

/// The friction and minor loss of one pipe, with the constants of EPANET's manual. In feet and ft³/s:
///     Hazen-Williams   4.727·L·Q^1.852 / (C^1.852·d^4.871)
///     Darcy-Weisbach   f·L·v² / (2·g·d), with f as in friction.h
///     Chézy-Manning    (n·v / 1.49)²·L / (d/4)^1.333
///     minor loss       0.02517·K·Q² / d⁴
/// Building one costs powers; copying is free.
class PipeLaw {
public:
    PipeLaw() = default;
    PipeLaw(const HydraulicOptions& options, const PipeShape& shape);

    /// The gradient is always positive: near zero flow the law is linear, and no pipe is tighter than a closed one.
    HeadLoss at(double flow) const;

    HeadLossFormula formula = HeadLossFormula::HazenWilliams;
    double resistance = 0;      // Of |Q|^1.852, of Q², or of f·Q², by formula.
    double minorResistance = 0; // Of Q².
    double relativeRoughness = 0;
    double reynoldsPerFlow = 0;
};

} // namespace pipewright
