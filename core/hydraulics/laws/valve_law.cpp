#include "hydraulics/laws/valve_law.h"

#include "hydraulics/laws/polyline.h"
#include "hydraulics/laws/tolerances.h"

#include <algorithm>
#include <cmath>

namespace pipewright {

ValveLaw::ValveLaw(const Network& network, const Link& valve)
    : type_(valve.valve.type), resistancePerCoefficient_(minorResistanceOf(1, valve.diameter)),
      openCoefficient_(valve.minorLoss) {
    if (type_ == ValveType::Gpv) {
        curve_ = findById(network.curves, valve.valve.curve)->points;
        if (curve_.size() == 1) {
            curve_.insert(curve_.begin(), Point{0, 0});
        }
    }
}

HeadLoss ValveLaw::at(double flow, std::optional<double> setting) const {
    if (type_ == ValveType::Gpv) {
        const CurveTangent loss = extrapolate(curve_, std::abs(flow));
        return {flow < 0 ? -loss.value : loss.value, std::max(loss.slope, kOpenValveSlope)};
    }
    const double coefficient = type_ == ValveType::Tcv ? setting.value_or(openCoefficient_) : openCoefficient_;
    const double slope = coefficient * resistancePerCoefficient_ * std::abs(flow);
    if (type_ == ValveType::Pbv && setting.value_or(0) > slope * std::abs(flow)) {
        return {*setting + kLeastSlope * flow, kLeastSlope};
    }
    const double bounded = std::clamp(slope, coefficient > 0 ? kLeastSlope : kOpenValveSlope, kClosedSlope);
    return {bounded * flow, bounded == slope ? 2 * slope : bounded};
}

} // namespace pipewright
