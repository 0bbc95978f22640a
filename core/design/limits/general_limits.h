#pragma once

#include "model/brief.h"

#include <algorithm>

namespace pipewright {

/// The limits that hold in a loading wherever a junction has none of its own.
inline Limits generalLimits(const Brief& brief, const Loading& loading) {
    Limits limits = loading.limits;
    if (!limits.demandNodesOnly) {
        limits.demandNodesOnly = brief.limits.demandNodesOnly;
    }
    for (const auto limit : {&Limits::minPressure, &Limits::maxPressure, &Limits::minVelocity, &Limits::maxVelocity,
                             &Limits::minFlow, &Limits::maxGradient, &Limits::minPressureElsewhere}) {
        if (!(limits.*limit) && !loading.isEmergency()) {
            limits.*limit = brief.limits.*limit;
        }
    }
    return limits;
}

/// The first loading in which some tap is open, or else the very first.
inline std::size_t firstLoadingWithDemand(const Brief& brief) {
    const auto found = std::ranges::find_if_not(brief.loadings, &Loading::isStill);
    return found == brief.loadings.end() ? 0 : found - brief.loadings.begin();
}

} // namespace pipewright
