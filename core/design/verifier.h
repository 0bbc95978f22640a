#pragma once

#include "design/build.h"
#include "hydraulics/analysis.h"

namespace pipewright {

enum class LimitKind {
    MinPressure,
    MaxPressure,
    PressureClass,
    MinVelocity,
    MaxVelocity,
    MinFlow,
    MaxGradient,
    PumpFlow
};

/// A limit held against its value, in SI units.
struct LimitCheck {
    LimitKind kind = LimitKind::MinPressure;
    ElementRef element;          // Of the scenario, never one that building added.
    std::optional<double> value; // Empty at a node that is cut off.
    double limit = 0;
};

/// How far the value is on the wrong side of its limit: negative if it is met, infinite if there is no value.
double excessOf(const LimitCheck& check);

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

/// A sentence such as "Junction J7 has 26.4 m of pressure and needs 30 m", in the units that go with `unit`.
std::string describe(const LimitCheck& check, FlowUnit unit);

} // namespace pipewright
