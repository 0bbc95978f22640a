#include "hydraulics/laws/outlet.h"

#include "hydraulics/laws/tolerances.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

/// Below this the law is a straight line, as a root is infinitely steep at zero.
constexpr double kLinearPressure = 1e-5;

} // namespace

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

/// The share of the reference flow that a positive pressure gives, without bounds.
double Outlet::shareAt(double pressure) const {
    const double ratio = std::max(pressure, kLinearPressure) / referenceHead_;
    return (exponent_ == 0.5 ? std::sqrt(ratio) : std::pow(ratio, exponent_)) *
           std::min(pressure / kLinearPressure, 1.0);
}

double Outlet::flowAt(double head) const {
    return bounded(std::copysign(referenceFlow_ * shareAt(std::abs(head - datum_)), head - datum_));
}

double Outlet::headFor(double flow) const {
    const double share = std::abs(flow) / referenceFlow_;
    const double pressure = referenceHead_ * (exponent_ == 0.5 ? share * share : std::pow(share, 1 / exponent_));
    return datum_ +
           std::copysign(pressure > kLinearPressure ? pressure : kLinearPressure * share / shareAt(kLinearPressure),
                         flow);
}

double Outlet::gradientAt(double head) const {
    const double pressure = std::max(std::abs(head - datum_), kLinearPressure);
    return (pressure > kLinearPressure ? exponent_ : 1) * referenceFlow_ * shareAt(pressure) / pressure;
}

// The present flow and the present head each give a point on the law. The chord between them becomes the tangent as
// they converge, and until then it does not overshoot at the law's corners as the tangent does.
Outlet::Line Outlet::linearize(double head) {
    const double flow = flowAt(head);
    const bool pinned = flow == flow_ && (flow == 0 || (capped_ && flow == referenceFlow_));
    if (pinned || referenceFlow_ == 0) {
        return line_ = {flow, 0};
    }
    constexpr double kSameHead = 1e-8; // Closer than this, rounding would spoil the chord.
    const double gap = head - headFor(flow_);
    const double conductance = std::abs(gap) > kSameHead ? (flow - flow_) / gap : gradientAt(head);
    return line_ = {flow_ + conductance * gap, conductance};
}

double Outlet::advance(double head, double rise, double relaxation) {
    if (line_.conductance == 0) {
        flow_ = line_.flow;
        return std::abs(flowAt(head) - flow_);
    }
    const double step = line_.flow + line_.conductance * rise - flow_;
    flow_ = bounded(flow_ + relaxation * step);
    return std::abs(step);
}

} // namespace pipewright
