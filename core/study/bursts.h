#pragma once

#include "design/verifier.h"
#include "study/case_sweep.h"

namespace pipewright {

/// What closing one pipe costs in supply.
struct BurstLoss {
    int pipe = 0;         // Its position in the scenario. A pipe and its twin each have a loss.
    Incident incident;    // For showCase().
    double shortfall = 0; // The demand that is cut off or below its least pressure; all of it if nothing is solved.
    double cutOff = 0;    // The part of it that no open pipe reaches.
    int worstJunction = kNone; // Of those that still draw water, the one with the least pressure to spare.
    double worstPressure = 0;
};

struct BurstStudy {
    std::size_t loading = 0;
    double demand = 0;
    std::vector<BurstLoss> pipes; // The open ones, in the network's order.

    /// Null if no burst leaves any demand short.
    const BurstLoss* worst() const;
    /// Whether some burst leaves a junction short that it does not cut off, which larger pipes may mend.
    bool sizesMatter() const;
};

/// The first loading with bursts, or else `otherwise`.
std::size_t burstLoadingOf(const Brief& brief, std::size_t otherwise = 0);

/// Closes each pipe in turn, under a loading without its own fire or burst. A junction with no least pressure needs
/// zero. Nothing if it is stopped, or if the loading cannot be solved.
std::optional<BurstStudy> burstLosses(const Scenario& scenario, const Verification& verification, std::size_t loading,
                                      const SweepOptions& options = {});

/// Such as "A burst in P7 leaves 12 L/s short, 97% of the demand."
std::string worstBurstText(const BurstStudy& study, const BuiltNetwork& built);

} // namespace pipewright
