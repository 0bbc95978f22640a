#pragma once

#include "design/auto/search_space.h"

namespace pipewright::search {

/// What the search does differently with fires or bursts. Dozens of cases then bind at once and a move costs as many
/// times more, so a walk is seldom feasible in all of them, and has to end colder to settle. Each case also reaches
/// across the network, so reworking one region gains little.
struct Tuning {
    double hot; // A walk's first and last temperatures, as shares of the mean cost of a pipe.
    double cold;
    double feasibleShare; // Of a walk, which the price of violations aims at for most of it, and at its end.
    double lastFeasibleShare;
    double mostFrozenShare; // Of a walk, between exact solves.
    double seedingShare;    // Of an epoch.
    double breedingLength;  // Beside that of a seeding task.
    double temperChance;    // That a breeding task anneals the whole network.
};

inline const Tuning& tuningOf(const SearchSpace& space) {
    static constexpr Tuning kSteady{3, 0.015, 0.08, 0.08, 0.005, 0.35, 0.1, 0};
    static constexpr Tuning kWithIncidents{1, 0.003, 0.007, 0.05, 0.02, 0.5, 0.3, 0.85};
    return space.incidents.empty() ? kSteady : kWithIncidents;
}

} // namespace pipewright::search
