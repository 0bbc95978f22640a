#pragma once

#include "model/controls.h"

#include <cstdint>

// How check valves, pumps and control valves answer the heads and flows around them.
namespace pipewright {

enum class LinkMode : std::uint8_t {
    Closed,     // By the user, a control or a rule.
    Checked,    // Shut against reverse flow.
    TankLimit,  // Shut by a full or an empty tank.
    CannotLift, // A pump that faces more than its greatest head.
    Starved,    // A flow control valve that passes less than the junctions behind it must draw.
    Open,
    Active, // A valve that obeys its setting.
    Unable  // A valve that is wide open and still cannot meet its setting.
};

constexpr bool isShut(LinkMode mode) {
    return mode < LinkMode::Open;
}

constexpr LinkStatus statusOf(LinkMode mode) {
    if (isShut(mode)) {
        return LinkStatus::Closed;
    }
    return mode == LinkMode::Active ? LinkStatus::Active : LinkStatus::Open;
}

constexpr LinkMode modeOf(LinkStatus status) {
    if (status == LinkStatus::Closed) {
        return LinkMode::Closed;
    }
    return status == LinkStatus::Active ? LinkMode::Active : LinkMode::Open;
}

struct LinkReading {
    double upstream = 0; // The heads at the first and second nodes.
    double downstream = 0;
    double flow = 0;
    double openLoss = 0; // What a valve would lose at this flow if it were wide open.
};

LinkMode nextCheckValveMode(LinkMode mode, const LinkReading& reading);
LinkMode nextPrvMode(LinkMode mode, const LinkReading& reading, double heldHead);
LinkMode nextPsvMode(LinkMode mode, const LinkReading& reading, double heldHead);
LinkMode nextFcvMode(LinkMode mode, const LinkReading& reading, double heldFlow);

} // namespace pipewright
