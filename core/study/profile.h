#pragma once

#include "study/readings.h"

#include <span>

namespace pipewright {

struct ProfileStation {
    std::string node; // Empty at the joint of a split pipe.
    double distance = 0;
    std::optional<double> ground; // A reservoir has none.
    std::optional<double> head;
    std::optional<double> requiredHead;
};

struct ProfileReach {
    std::string link; // Of the scenario.
    std::string size; // The catalog's name, or else the bore.
    double from = 0;
    double to = 0;
};

struct Profile {
    std::vector<ProfileStation> stations;
    std::vector<ProfileReach> reaches; // Pipes only: pumps and valves have no length.
};

/// The shortest way through these nodes in turn. One node alone gives the way that most of its water comes, and none
/// gives that of the junction with the least pressure to spare. Nodes that are missing or out of reach are left out.
Profile profileThrough(const Readings& readings, std::span<const std::string> nodes);

} // namespace pipewright
