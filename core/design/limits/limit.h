#pragma once

#include "design/limits/incident.h"
#include "model/diagnostic.h"
#include "model/network.h"

#include <algorithm>
#include <cmath>
#include <limits>

// Each kind of limit, defined once. This header says what a kind means: which side of it is safe, how much rounding it
// forgives and how it reads. load_case.h flattens a brief and a loading into their values, and bounds.h turns those
// into bounds on heads and flows, which the verifier and every method read.
namespace pipewright {

constexpr double kUnlimited = std::numeric_limits<double>::infinity();

/// The share by which a pump may miss its duty flow. Methods that solve approximately keep within half of it.
constexpr double kPumpFlowSlack = 1e-3;
constexpr double kFlowSlack = 2e-6;

enum class LimitKind {
    MinPressure,
    MaxPressure,
    PressureClass,
    MinVelocity,
    MaxVelocity,
    MinFlow,
    MaxGradient,
    PumpFlow,
    PumpHead,
    TankInflow,
    // What makes a design buildable. These hold whatever the loading, and are listed under the first.
    Group,
    Taper,
    SegmentStep
};

constexpr bool isMinimum(LimitKind kind) {
    return kind == LimitKind::MinPressure || kind == LimitKind::MinVelocity || kind == LimitKind::MinFlow ||
           kind == LimitKind::TankInflow;
}

constexpr bool isOnDuty(LimitKind kind) {
    return kind == LimitKind::PumpFlow || kind == LimitKind::PumpHead;
}

constexpr bool isOnPressure(LimitKind kind) {
    return kind <= LimitKind::PressureClass;
}

/// How far a value is on the wrong side of its limit: negative if the limit is met.
inline double excessOf(LimitKind kind, double value, double limit) {
    return isOnDuty(kind) ? std::abs(value - limit) : isMinimum(kind) ? limit - value : value - limit;
}

/// What an excess is divided by, so that misses of different kinds can be added.
inline double scaleOf(LimitKind kind, double limit) {
    constexpr double kLeastPressure = 10; // A limit near zero would make a small miss look huge.
    constexpr double kUsualFlow = 1e-3;
    return isOnPressure(kind) ? std::max(std::abs(limit), kLeastPressure) : limit > 0 ? limit : kUsualFlow;
}

/// A limit held against its value, in SI units.
struct LimitCheck {
    LimitKind kind = LimitKind::MinPressure;
    ElementRef element;          // Of the scenario, never one that building added.
    std::optional<double> value; // Empty at a node that is cut off.
    double limit = 0;
    Incident incident; // The fire or burst in which it has this value, if any.
};

/// Infinite if there is no value.
double excessOf(const LimitCheck& check);
/// By more than rounding.
bool isBroken(const LimitCheck& check);
/// Whether a limit that is met has little to spare.
bool isBinding(const LimitCheck& check);

/// A sentence such as "Junction J7 has 26.4 m of pressure and needs 30 m", in the units that go with `unit`.
std::string describe(const LimitCheck& check, FlowUnit unit);

} // namespace pipewright
