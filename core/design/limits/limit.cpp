#include "design/limits/limit.h"

#include "model/units.h"

#include <fmt/core.h>

namespace pipewright {
namespace {

constexpr double kPressureSlack = 5e-4;
constexpr double kVelocitySlack = 2e-4;
constexpr double kGradientSlack = 2e-6;
constexpr double kBindingPressure = 0.5;
constexpr double kBindingShare = 0.02;

struct LimitMeaning {
    Quantity quantity;
    double slack;              // The excess that counts as rounding.
    std::string_view sentence; // Takes the ID, the value and the limit.
};

LimitMeaning meaningOf(const LimitCheck& check) {
    switch (check.kind) {
    case LimitKind::MinPressure:
        return {Quantity::Pressure, kPressureSlack, "Junction {} has {} of pressure and needs {}"};
    case LimitKind::MaxPressure:
        return {Quantity::Pressure, kPressureSlack, "Junction {} has {} of pressure and may have {}"};
    case LimitKind::PressureClass:
        return {Quantity::Pressure, kPressureSlack, "Pipe {} is under {} of pressure and is rated for {}"};
    case LimitKind::MinVelocity:
        return {Quantity::Velocity, kVelocitySlack, "Pipe {} runs at {} and needs {}"};
    case LimitKind::MaxVelocity:
        return {Quantity::Velocity, kVelocitySlack, "Pipe {} runs at {} and may run at {}"};
    case LimitKind::MinFlow:
        return {Quantity::Flow, kFlowSlack, "Pipe {} carries {} and needs {}"};
    case LimitKind::MaxGradient:
        return {Quantity::Gradient, kGradientSlack, "Pipe {} loses {} and may lose {}"};
    case LimitKind::PumpHead:
        return {Quantity::Head, 2 * kPumpFlowSlack * check.limit + kPressureSlack,
                "Pump {} lifts {} and is meant for {}"};
    case LimitKind::TankInflow:
        return {Quantity::Flow, kFlowSlack, "Tank {} has a net inflow of {} and needs at least {}"};
    case LimitKind::Group:
        return {Quantity::Number, 0, "Pipe {} differs from its group"};
    case LimitKind::Taper:
        return {Quantity::Diameter, 0, "Pipe {} widens to {} from {} upstream"};
    case LimitKind::SegmentStep:
        return {Quantity::Number, 0, "Pipe {} has more than one segment that is not of whole lengths"};
    case LimitKind::PumpFlow:
        break;
    }
    return {Quantity::Flow, kPumpFlowSlack * check.limit, "Pump {} delivers {} and is meant for {}"};
}

} // namespace

double excessOf(const LimitCheck& check) {
    return check.value ? excessOf(check.kind, *check.value, check.limit) : kUnlimited;
}

bool isBroken(const LimitCheck& check) {
    return excessOf(check) > meaningOf(check).slack;
}

bool isBinding(const LimitCheck& check) {
    const double little =
        isOnPressure(check.kind) ? kBindingPressure : kBindingShare * scaleOf(check.kind, check.limit);
    return !isOnDuty(check.kind) && -excessOf(check) < little;
}

std::string describe(const LimitCheck& check, FlowUnit unit) {
    if (!check.value) {
        return fmt::format("{} {} is cut off from every source",
                           check.element.kind == ElementKind::Node ? "Junction" : "Pipe", check.element.id);
    }
    const LimitMeaning meaning = meaningOf(check);
    return fmt::format(fmt::runtime(meaning.sentence), check.element.id, withUnit(*check.value, meaning.quantity, unit),
                       withUnit(check.limit, meaning.quantity, unit));
}

} // namespace pipewright
