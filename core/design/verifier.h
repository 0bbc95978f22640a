#pragma once

#include "design/build.h"
#include "design/limits/limit.h"
#include "hydraulics/analysis.h"

// The one judge of designs. Methods may approximate as they like, but only what passes here is returned, and the live
// results on the canvas come from here too.
namespace pipewright {

/// The worst value that an element has in any of a loading's fires or bursts.
struct IncidentValue {
    std::optional<double> value;
    Incident incident;
};

struct IncidentEnvelope {
    std::vector<IncidentValue> lowestPressure; // These two are by node of the scenario.
    std::vector<IncidentValue> highestPressure;
    std::vector<IncidentValue> topVelocity; // By link of the built network.
};

/// A burst that cuts junctions off. They have no limits in it.
struct Isolation {
    Incident incident;
    int junctions = 0;
    double demand = 0;
};

/// A loading with fires or bursts lists each limit once, as it stands in the case that is worst for it.
struct LoadingResult {
    std::string name;
    std::optional<HydraulicState> state; // Of the built network in the case `shown`. Empty if it could not be solved.
    std::vector<LimitCheck> violations;
    std::vector<LimitCheck> binding;  // Met, with little to spare.
    std::vector<LimitCheck> tightest; // For each kind of limit that applies, the check with the least to spare.
    std::vector<int> excused;         // The junctions that have no limit because they fail already.

    // The rest is only for a loading with fires or bursts.
    Incident shown; // The worst case, unless showCase() has chosen another.
    std::vector<Incident> failed;
    std::vector<Isolation> isolations;
    std::optional<IncidentEnvelope> envelope;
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
/// A stop counts as a failure to solve.
Verification verify(const Scenario& scenario, const Design& design, const std::stop_token& stop = {});

/// Makes a loading's state that of any one fire or burst. Its checks stay as they are, and so does the verdict.
/// Returns false, and changes nothing, if the case cannot be solved or names no junction or pipe.
bool showCase(const Scenario& scenario, Verification& verification, std::size_t loading, const Incident& incident);

/// "a fire at J7", "a burst in P3" or "a burst in the twin of P3". Empty if nothing happens.
std::string incidentText(const BuiltNetwork& built, const Incident& incident);

/// What ends a sentence about a case, such as ` in loading "Fire", with a fire at J7`. Empty for an only loading.
std::string whenText(const Verification& verification, std::size_t loading, const Incident& incident = {});

} // namespace pipewright
