#include "design/verifier.h"
#include "model/units.h"

#include <fmt/core.h>

namespace pipewright {
namespace {

struct Wording {
    Quantity quantity;
    std::string_view sentence; // Takes the ID, the value and the limit.
};

Wording wordingOf(LimitKind kind) {
    switch (kind) {
    case LimitKind::MinPressure:
        return {Quantity::Pressure, "Junction {} has {} of pressure and needs {}"};
    case LimitKind::MaxPressure:
        return {Quantity::Pressure, "Junction {} has {} of pressure and may have {}"};
    case LimitKind::PressureClass:
        return {Quantity::Pressure, "Pipe {} is under {} of pressure and is rated for {}"};
    case LimitKind::MinVelocity:
        return {Quantity::Velocity, "Pipe {} runs at {} and needs {}"};
    case LimitKind::MaxVelocity:
        return {Quantity::Velocity, "Pipe {} runs at {} and may run at {}"};
    case LimitKind::MinFlow:
        return {Quantity::Flow, "Pipe {} carries {} and needs {}"};
    case LimitKind::MaxGradient:
        return {Quantity::Gradient, "Pipe {} loses {} and may lose {}"};
    case LimitKind::PumpFlow:
        break;
    }
    return {Quantity::Flow, "Pump {} delivers {} and is meant for {}"};
}

} // namespace

std::string describe(const LimitCheck& check, FlowUnit unit) {
    if (!check.value) {
        return fmt::format("{} {} is cut off from every source",
                           check.element.kind == ElementKind::Node ? "Junction" : "Pipe", check.element.id);
    }
    const Wording wording = wordingOf(check.kind);
    return fmt::format(fmt::runtime(wording.sentence), check.element.id, withUnit(*check.value, wording.quantity, unit),
                       withUnit(check.limit, wording.quantity, unit));
}

} // namespace pipewright
