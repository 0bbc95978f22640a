#pragma once

#include "design/verifier.h"
#include "study/case_sweep.h"

namespace pipewright {

/// Junctions go by their positions in the scenario.
struct AvailableFireFlow {
    int junction = 0;
    std::optional<double> flow;     // On top of the loading's demand. Empty if the network could not be solved.
    int limitedBy = kNone;          // The junction that reaches the minimum; kNone if none does at any real flow.
    std::optional<double> required; // Where the loading has a fire here.

    /// For showCase().
    Incident incident() const { return {.fireNode = junction, .fireFlow = flow.value_or(0)}; }
    bool fallsShort() const;
};

struct FireFlowStudy {
    std::size_t loading = 0;
    double minPressure = 0;
    std::vector<AvailableFireFlow> junctions; // All of them, in the network's order.
    std::vector<int> passedOver;              // Junctions without demand that are below the minimum before any fire.
};

/// The first loading with fires, or else `otherwise`.
std::size_t fireLoadingOf(const Brief& brief, std::size_t otherwise = 0);

/// The greatest flow that each junction can give while every junction that has a limit in a fire keeps the minimum
/// pressure. That is by default a fire loading's own, or else the usual residual pressure.
/// Nothing if it is stopped. Throws an InputError if the loading cannot be solved.
std::optional<FireFlowStudy> availableFireFlows(const Scenario& scenario, const Verification& verification,
                                                std::size_t loading, std::optional<double> minPressure = {},
                                                const SweepOptions& options = {});

} // namespace pipewright
