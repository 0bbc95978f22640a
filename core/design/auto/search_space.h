#pragma once

#include "design/toolkit/candidate.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pipewright::search {

/// Violations are in metres. A flow 10% outside its window weighs as much as a metre of pressure.
constexpr double kMetresPerFlowShare = 10;

/// The flows that keep a laid pipe within its limits on flow, velocity and gradient.
struct FlowWindow {
    double least = 0;
    double most = kUnlimited;
    double weight = 0; // Turns a flow outside the window into metres of violation.

    double excess(double flow) const { return weight * std::max({least - std::abs(flow), std::abs(flow) - most, 0.0}); }
};

struct Option {
    const PipeOption* offer = nullptr;
    double cost = 0; // With the capital factor.
    PipeLaw law;
    // The next three describe the pipe together with its twin, where it has one.
    double resistance = kUnlimited; // Of |Q|^exponent.
    double quadratic = kUnlimited;  // Of Q², for a flow that is not yet known.
    double twinShare = 0;
    std::vector<FlowWindow> windows; // By loading.

    /// No water can pass.
    bool omits() const { return resistance == kUnlimited; }
    /// What the laid pipe takes of a flow through it and the one that it is beside.
    double laidFlow(double flow) const { return twinShare > 0 ? twinShare * flow : flow; }
    /// Without the minor loss, which a split pipe has only once.
    double frictionAt(double flow) const { return law.at(flow).loss - law.minorResistance * flow * std::abs(flow); }
};

/// What binds one pipe's choice to another's: its group, or the taper of its branch.
struct Tie {
    enum class Kind { Same, Feeder, Fed }; // What the other pipe is to this one.

    int pipe = 0;
    Kind kind = Kind::Same;
};

/// One of the load cases that a loading expands into.
struct CaseId {
    int loading = 0;
    Incident incident;

    auto operator<=>(const CaseId&) const = default;
};

struct Pipe {
    int link = 0;
    int twin = kNone; // The parallel pipe that may be laid beside `link`. The search treats the two as one.
    PipeLaw keptLaw;  // Of `link` while it has its twin.
    bool isOptional = false;
    std::vector<Option> options; // In the order of its decision's.
    // These two repeat what the options say, where the innermost loop finds it sooner.
    std::vector<double> costs;
    bool mayLayNone = false;
    std::vector<int> neighbours; // The pipes with a choice that are nearest to it.
    std::vector<Tie> ties;

    /// The link that the laid options become.
    int laidLink() const { return twin == kNone ? link : twin; }
};

/// All that the search may choose, prepared for speed.
struct SearchSpace {
    explicit SearchSpace(const Problem& source);
    SearchSpace(const SearchSpace&) = delete;
    SearchSpace& operator=(const SearchSpace&) = delete;

    Problem problem; // With each pipe's options by rising capacity, as moves step through them. Candidates index these.
    Network network; // With a twin for each pipe that may get one.
    std::vector<Pipe> pipes;
    Graph graph;
    std::vector<int> pipeOfLink; // kNone for a link that is not designed.
    std::vector<int> choices;    // The pipes with more than one option.
    std::vector<HeadDecision> heads;
    std::vector<CaseId> incidents;     // The fires and bursts of all loadings.
    std::map<int, Graph> joiningLinks; // By loading with bursts, with every pipe laid.
    double exponent = 2;               // Of flow in the friction law.
    bool isMostlyNew = false;          // Most links are pipes to be laid, so it pays to size spanning trees.
    bool mayCutOff = false;            // Some designs may leave a node without a source.
    bool hasClasses = false;           // Some size has a pressure class.

    /// How many load cases a search is likely to hold at a time.
    int likelyCaseCount() const;
    double decisionCount() const { return static_cast<double>(choices.size() + heads.size()); }
    bool hasFreeHead() const { return std::ranges::any_of(heads, &HeadDecision::isFree); }
};

} // namespace pipewright::search
