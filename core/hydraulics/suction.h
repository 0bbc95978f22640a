#pragma once

#include "model/network.h"

namespace pipewright {

/// The atmosphere lifts water 10.3 m at sea level, and a pump needs about 3 m of that at its inlet not to cavitate.
constexpr double kGreatestSuctionLift = 7;

/// How far below zero a pressure may be by rounding. A design may sit on a limit of zero.
constexpr double kNegativePressureSlack = 0.005;

/// The junctions without demand that only lead water to a pump, by rising position.
std::vector<int> suctionJunctions(const Network& network);

} // namespace pipewright
