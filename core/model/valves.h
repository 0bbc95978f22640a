#pragma once

#include "model/network_index.h"
#include "model/units.h"

// What each type of valve does with its setting.
namespace pipewright {

constexpr bool holdsPressure(ValveType type) {
    return type == ValveType::Prv || type == ValveType::Psv;
}

/// Whether an active valve holds a pressure or a flow, rather than following a law of head loss.
constexpr bool regulates(ValveType type) {
    return holdsPressure(type) || type == ValveType::Fcv;
}

/// The node at which a valve holds the pressure.
constexpr int heldEnd(ValveType type, LinkEnds ends) {
    return type == ValveType::Prv ? ends.to : ends.from;
}

constexpr Quantity settingQuantity(ValveType type) {
    if (holdsPressure(type) || type == ValveType::Pbv) {
        return Quantity::Pressure;
    }
    return type == ValveType::Fcv ? Quantity::Flow : Quantity::Number;
}

/// Of the setting that a control or a rule gives a link: a valve's own, or a pump's speed.
inline Quantity settingQuantity(const Link& link) {
    return link.type == LinkType::Valve ? settingQuantity(link.valve.type) : Quantity::Number;
}

} // namespace pipewright
