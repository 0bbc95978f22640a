#include "design/toolkit/link_losses.h"
#include "hydraulics/laws/pump_law.h"
#include "targets/parameters.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kManningBorePower = 5.333;

/// The derivative of Darcy's friction factor by relative roughness: Swamee and Jain's, and that of the cubic which
/// joins it to laminar flow through its value and its slope at Re 4000.
double darcyByRoughness(double reynolds, double relativeRoughness) {
    const double viscous = 5.74 / std::pow(std::max(reynolds, 4000.0), 0.9);
    const double sum = relativeRoughness / 3.7 + viscous;
    const double logarithm = std::log(sum);
    const double factor = std::pow(std::numbers::ln10 / 2 / logarithm, 2);
    const double ofFactor = -2 * factor / (3.7 * sum * logarithm);
    const double ofSlope = -0.9 * viscous * factor * (3 + logarithm) / (3.7 * std::pow(sum * logarithm, 2));
    const double t = std::clamp(reynolds / 2000 - 1, 0.0, 1.0);
    return t * t * ((3 - 2 * t) * ofFactor + (t - 1) * ofSlope);
}

double pipeDerivative(const HydraulicOptions& options, const Link& pipe, Parameter parameter, double flow) {
    PipeLaw law(options, shapeOf(pipe));
    const double square = flow * std::abs(flow);
    const double minor = law.minorResistance * square;
    law.minorResistance = 0;
    const HeadLoss friction = law.at(flow);
    // These two are derivatives by the logarithm of the parameter.
    double byRoughness = linearizingPower(Parameter::Roughness, law.formula) * friction.loss;
    double byBore = linearizingPower(Parameter::Diameter, law.formula) * friction.loss;
    if (law.formula == HeadLossFormula::DarcyWeisbach) {
        const double byReynolds = flow * friction.gradient - 2 * friction.loss;
        byRoughness = law.resistance * square * law.relativeRoughness *
                      darcyByRoughness(law.reynoldsPerFlow * std::abs(flow), law.relativeRoughness);
        byBore -= byReynolds + byRoughness;
    }
    switch (parameter) {
    case Parameter::Diameter:
        return (byBore - 4 * minor) / pipe.diameter;
    case Parameter::Length:
        return friction.loss / pipe.length;
    case Parameter::Roughness:
        return pipe.roughness > 0 ? byRoughness / pipe.roughness : 0;
    default:
        return minorResistanceOf(1, pipe.diameter) * square;
    }
}

} // namespace

double lossDerivative(const Network& network, int link, Parameter parameter, double flow) {
    const Link& element = network.links[link];
    switch (parameter) {
    case Parameter::PumpSpeed:
        return PumpLaw(network, element.pump).lossBySpeed(flow, element.pump.speed);
    case Parameter::PumpHead:
        return existingLoss(network, link, flow).loss /
               findById(network.curves, element.pump.headCurve)->points.front().y;
    case Parameter::PumpPower:
        return existingLoss(network, link, flow).loss / element.pump.power;
    case Parameter::ValveSetting:
        if (element.valve.type == ValveType::Tcv) {
            return minorResistanceOf(1, element.diameter) * flow * std::abs(flow);
        }
        return element.valve.type == ValveType::Pbv ? 1 : 0;
    default:
        return pipeDerivative(network.settings.hydraulics, element, parameter, flow);
    }
}

double linearizingPower(Parameter parameter, HeadLossFormula formula) {
    const bool isHazenWilliams = formula == HeadLossFormula::HazenWilliams;
    const bool isManning = formula == HeadLossFormula::ChezyManning;
    switch (parameter) {
    case Parameter::Diameter:
        return isHazenWilliams ? -kHazenWilliamsBorePower : isManning ? -kManningBorePower : -5;
    case Parameter::Roughness:
        return isHazenWilliams ? -kHazenWilliamsFlowPower : isManning ? 2 : 0.5;
    case Parameter::PumpSpeed:
        return 2;
    default:
        return parameter == Parameter::Length || parameter == Parameter::PumpHead || parameter == Parameter::PumpPower
                   ? 1
                   : 0;
    }
}

} // namespace pipewright
