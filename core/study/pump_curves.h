#pragma once

#include "study/readings.h"

namespace pipewright {

/// Heads against flows at one pump.
struct PumpCurves {
    std::vector<DutyPoint> pump;
    /// The head that the network takes at each flow through the pump. Where the pump is all that feeds its junctions,
    /// their demands fix its flow, so this is the head that gives them their least pressures as demands rise and fall.
    std::vector<DutyPoint> system;
    bool systemFollowsDemand = false;
    std::optional<DutyPoint> duty; // Empty if the pump is not running.
};

/// `pump` is a link of the built network. All is empty if the loading could not be solved.
PumpCurves pumpCurvesOf(const Readings& readings, int pump);

} // namespace pipewright
