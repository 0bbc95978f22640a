#pragma once

#include "design/build.h"
#include "design/limits/limit.h"
#include "hydraulics/analysis.h"

// The one judge of designs. Methods may approximate as they like, but only what passes here is returned, and the live
// results on the canvas come from here too.
namespace pipewright {

struct LoadingResult {
    std::string name;
    std::optional<HydraulicState> state; // Of the built network. Empty if it could not be solved.
    std::vector<LimitCheck> violations;
    std::vector<LimitCheck> binding;  // Met, with little to spare.
    std::vector<LimitCheck> tightest; // For each kind of limit that applies, the check with the least to spare.
};

struct Verification {
    Design design; // As fitted to the scenario.
    BuiltNetwork built;
    Cost cost;
    std::vector<LoadingResult> loadings;
    std::vector<Diagnostic> diagnostics; // Faults of the inputs, failures to solve, and warnings.
    bool complete = false;               // Every decision of the brief has been made.

    /// Every loading was solved and breaks no limit.
    bool meetsLimits() const;
    bool feasible() const { return complete && meetsLimits(); }
};

/// Builds, prices and solves a design, and tests every limit. An empty design tests the network as it is.
/// Faulty inputs give diagnostics, not an exception, so that a half-drawn network can be passed.
Verification verify(const Scenario& scenario, const Design& design);

} // namespace pipewright
