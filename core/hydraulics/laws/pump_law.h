#pragma once

#include "hydraulics/laws/head_loss.h"
#include "model/units.h"

#include <vector>

namespace pipewright {

/// The watts that lift 1 m³/s of water by 1 m, from EPANET's 8.814 ft⁴/s to the horsepower.
constexpr double kWaterWeight = kWattsPerHorsepower / (8.814 * kCubicMetresPerCubicFoot * kMetresPerFoot);

/// The head of a pump against flow and relative speed, in each of EPANET's forms.
class PumpLaw {
public:
    enum class Form { PowerFunction, Segments, ConstantPower, ConstantHead };

    PumpLaw() = default;
    /// The law of a pump in a valid network.
    PumpLaw(const Network& network, const Pump& pump);
    /// EPANET's one-point curve.
    static PumpLaw throughDuty(double flow, double head);
    /// Whatever the flow and the speed.
    static PumpLaw constantHead(double head);

    /// The loss is negative where the pump lifts. The speed must be positive.
    HeadLoss at(double flow, double speed = 1) const;
    /// The derivative of the loss by speed.
    double lossBySpeed(double flow, double speed) const;

    Form form() const { return form_; }
    /// The lift above which the pump stops.
    double maxHead(double speed) const { return form_ == Form::ConstantHead ? maxHead_ : speed * speed * maxHead_; }
    /// A flow on the curve, from which to start iterating.
    double typicalFlow(double speed) const { return speed * typicalFlow_; }

private:
    void fitPowerFunction(double shutOffHead, Point middle, Point last);
    HeadLoss atFullSpeed(double flow) const;

    Form form_ = Form::ConstantHead;
    double maxHead_ = 0;
    double typicalFlow_ = 0;
    double coefficient_ = 0; // B of head = A − B·Q^C, or head times flow at constant power.
    double exponent_ = 2;
    std::vector<Point> points_;
};

} // namespace pipewright
