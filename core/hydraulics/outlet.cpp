#include "hydraulics/outlet.h"

#include "hydraulics/tolerances.h"

#include <algorithm>
#include <cmath>

namespace pipewright {

Outlet Outlet::emitter(int node, const Node& junction, const HydraulicOptions& options) {
    Outlet outlet;
    outlet.node_ = node;
    outlet.datum_ = junction.elevation;
    outlet.referenceFlow_ = junction.emitter;
    outlet.exponent_ = options.emitterExponent;
    outlet.reversible_ = options.emitterBackflow;
    return outlet;
}

Outlet Outlet::demand(int node, const Node& junction, const HydraulicOptions& options) {
    Outlet outlet;
    outlet.node_ = node;
    outlet.datum_ = junction.elevation + options.minimumPressure;
    outlet.referenceHead_ = options.requiredPressure - options.minimumPressure;
    outlet.exponent_ = options.pressureExponent;
    outlet.capped_ = true;
    return outlet;
}

void Outlet::setFullDemand(double demand) {
    flow_ = flow_ < referenceFlow_ ? demand * flow_ / referenceFlow_ : demand;
    referenceFlow_ = demand;
}

void Outlet::restart() {
    constexpr double kUsualPressure = 30;
    flow_ = capped_ ? referenceFlow_ : flowAt(datum_ + kUsualPressure);
}

double Outlet::bounded(double flow) const {
    if (capped_ && flow > referenceFlow_) {
        return referenceFlow_;
    }
    return reversible_ ? flow : std::max(flow, 0.0);
}

double Outlet::flowAt(double head) const {
    const double ratio = (head - datum_) / referenceHead_;
    if (capped_ && ratio >= 1) {
        return referenceFlow_;
    }
    return bounded(std::copysign(referenceFlow_ * std::pow(std::abs(ratio), exponent_), ratio));
}

Outlet::Tangent Outlet::linearize(double head) {
    const double pressure = head - datum_;
    // Newton's method is safe on the convex form of the law: head by flow up to an exponent of 1, then flow by head.
    const double flow = exponent_ > 1 && !capped_ ? flowAt(head) : flow_;
    const bool full = capped_ && flow >= referenceFlow_ && pressure >= referenceHead_;
    const bool dry = !reversible_ && flow <= 0 && pressure <= 0;
    if (referenceFlow_ == 0 || full || dry) {
        return tangent_ = {flow, 0};
    }
    const double share = std::max(std::abs(flow) / referenceFlow_, 1e-6);
    const double slope =
        referenceHead_ / referenceFlow_ * (exponent_ == 0.5 ? share : std::pow(share, 1 / exponent_ - 1));
    const double conductance = 1 / std::max(slope / exponent_, kLeastSlope);
    return tangent_ = {flow + conductance * (pressure - slope * flow), conductance};
}

double Outlet::advance(double head, double rise, double relaxation) {
    if (tangent_.conductance == 0) {
        flow_ = tangent_.flow;
        return std::abs(flowAt(head) - flow_);
    }
    const double step = tangent_.flow + tangent_.conductance * rise - flow_;
    flow_ = bounded(flow_ + relaxation * step);
    return std::abs(step);
}

} // namespace pipewright
