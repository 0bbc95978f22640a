#include "hydraulics/laws/pump_law.h"

#include "hydraulics/laws/polyline.h"
#include "hydraulics/laws/tolerances.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace pipewright {

PumpLaw::PumpLaw(const Network& network, const Pump& pump) {
    if (pump.headCurve.empty()) {
        form_ = Form::ConstantPower;
        maxHead_ = std::numeric_limits<double>::max();
        typicalFlow_ = kCubicMetresPerCubicFoot;
        coefficient_ = pump.power / kWaterWeight;
        return;
    }
    const std::vector<Point>& points = findById(network.curves, pump.headCurve)->points;
    if (points.size() == 1) {
        *this = throughDuty(points[0].x, points[0].y);
    } else if (points.size() == 3 && points[0].x == 0) {
        fitPowerFunction(points[0].y, points[1], points[2]);
    } else {
        form_ = Form::Segments;
        maxHead_ = points.front().y;
        typicalFlow_ = (points.front().x + points.back().x) / 2;
        points_ = points;
    }
}

PumpLaw PumpLaw::throughDuty(double flow, double head) {
    if (head <= 0) {
        return constantHead(0);
    }
    flow = std::max(flow, kNegligibleFlow);
    PumpLaw law;
    law.fitPowerFunction(1.33334 * head, {flow, head}, {2 * flow, 0}); // EPANET's four thirds.
    return law;
}

PumpLaw PumpLaw::constantHead(double head) {
    PumpLaw law;
    law.maxHead_ = head;
    return law;
}

void PumpLaw::fitPowerFunction(double shutOffHead, Point middle, Point last) {
    form_ = Form::PowerFunction;
    maxHead_ = shutOffHead;
    typicalFlow_ = middle.x;
    exponent_ = std::log((shutOffHead - last.y) / (shutOffHead - middle.y)) / std::log(last.x / middle.x);
    coefficient_ = (shutOffHead - middle.y) / std::pow(middle.x, exponent_);
}

HeadLoss PumpLaw::atFullSpeed(double flow) const {
    switch (form_) {
    case Form::PowerFunction: {
        const double slope = coefficient_ * std::pow(std::max(std::abs(flow), kNegligibleFlow), exponent_ - 1);
        return {slope * flow - maxHead_, std::max(exponent_ * slope, kLeastSlope)};
    }
    case Form::Segments: {
        const CurveTangent head = extrapolate(points_, flow);
        return {-head.value, std::max(-head.slope, kLeastSlope)};
    }
    case Form::ConstantPower: {
        // Towards zero flow the hyperbola gives way to its tangent, once that is as steep as a closed link.
        const double touch = std::max(flow, std::sqrt(coefficient_ / kClosedSlope));
        const double gradient = coefficient_ / (touch * touch);
        return {gradient * (flow - 2 * touch), std::max(gradient, kLeastSlope)};
    }
    case Form::ConstantHead:
        break;
    }
    return {kOpenValveSlope * flow - maxHead_, kOpenValveSlope};
}

// Both follow from the affinity laws: flow scales with speed, and head with its square.
HeadLoss PumpLaw::at(double flow, double speed) const {
    if (form_ == Form::ConstantHead) {
        return atFullSpeed(flow);
    }
    const HeadLoss full = atFullSpeed(flow / speed);
    return {speed * speed * full.loss, speed * full.gradient};
}

double PumpLaw::lossBySpeed(double flow, double speed) const {
    const HeadLoss law = at(flow, speed);
    return (2 * law.loss - flow * law.gradient) / speed;
}

} // namespace pipewright
