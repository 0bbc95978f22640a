#include "hydraulics/laws/head_loss.h"

#include "hydraulics/laws/friction.h"
#include "model/units.h"

#include <algorithm>

namespace pipewright {
namespace {

// EPANET states its laws in feet and ft³/s. This turns a resistance of Q² from those units to ours.
constexpr double kSquareLawToSi = kMetresPerFoot / (kCubicMetresPerCubicFoot * kCubicMetresPerCubicFoot);
constexpr double kWaterViscosity = 1.1e-5 * kMetresPerFoot * kMetresPerFoot;

} // namespace

double minorResistanceOf(double coefficient, double diameter) {
    const double feet = diameter / kMetresPerFoot;
    return kSquareLawToSi * 0.02517 * coefficient / (feet * feet * feet * feet);
}

PipeLaw::PipeLaw(const HydraulicOptions& options, const PipeShape& shape)
    : formula(options.formula), minorResistance(minorResistanceOf(shape.minorLoss, shape.diameter)) {
    const double length = shape.length / kMetresPerFoot;
    const double bore = shape.diameter / kMetresPerFoot;
    const double area = boreArea(bore);
    switch (formula) {
    case HeadLossFormula::HazenWilliams:
        resistance = 4.727 * shape.length * std::pow(bore, -kHazenWilliamsBorePower) *
                     std::pow(shape.roughness * kCubicMetresPerCubicFoot, -kHazenWilliamsFlowPower);
        break;
    case HeadLossFormula::DarcyWeisbach:
        resistance = kSquareLawToSi * length / (2 * 32.2 * bore * area * area);
        // Swamee and Jain's formula has a pole where the roughness is a few times the bore.
        relativeRoughness = std::min(shape.roughness / 1000 / shape.diameter, 1.0);
        reynoldsPerFlow = shape.diameter / (boreArea(shape.diameter) * kWaterViscosity * options.relativeViscosity);
        break;
    case HeadLossFormula::ChezyManning:
        resistance =
            kSquareLawToSi * length * std::pow(shape.roughness / (1.49 * area), 2) * std::pow(bore / 4, -1.333);
        break;
    }
}

HeadLoss PipeLaw::at(double flow) const {
    const friction::Coefficients pipe{resistance, minorResistance, relativeRoughness, reynoldsPerFlow,
                                      friction::leastSlopeOf(formula)};
    switch (formula) {
    case HeadLossFormula::HazenWilliams:
        return friction::headLoss<HeadLossFormula::HazenWilliams>(pipe, flow);
    case HeadLossFormula::DarcyWeisbach:
        return friction::headLoss<HeadLossFormula::DarcyWeisbach>(pipe, flow);
    case HeadLossFormula::ChezyManning:
        break;
    }
    return friction::headLoss<HeadLossFormula::ChezyManning>(pipe, flow);
}

} // namespace pipewright
