#pragma once

#include "design/problem.h"
#include "graph/graph.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pipewright::search {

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
    std::vector<FlowWindow> windows; // By load case.

    /// No water can pass.
    bool omits() const { return resistance == kUnlimited; }
    /// What the laid pipe takes of a flow through it and the one that it is beside.
    double laidFlow(double flow) const { return twinShare > 0 ? twinShare * flow : flow; }
    /// Without the minor loss, which a split pipe has only once.
    double frictionAt(double flow) const { return law.at(flow).loss - law.minorResistance * flow * std::abs(flow); }
};

struct Pipe {
    int designedLink = 0; // The one that the brief and the design name.
    int link = 0;
    int twin = kNone; // The parallel pipe that may be laid beside `link`. The search treats the two as one.
    PipeLaw keptLaw;  // Of `link` while it has its twin.
    bool isOptional = false;
    std::vector<Option> options; // By rising capacity.
    std::vector<int> neighbours; // The pipes with a choice that are nearest to it.

    /// The link that the laid options become.
    int laidLink() const { return twin == kNone ? link : twin; }
};

/// A pump head or a source level that is to be chosen.
struct Lift {
    const PumpDecision* pump = nullptr;
    const SourceDecision* source = nullptr;
    double least = 0;
    double most = 0;
    bool followsNetwork = false; // See pumpsOfSetHead().

    bool isFree() const { return !followsNetwork && most > least; }
};

struct Share {
    int option = 0;
    double fraction = 0;
    bool operator==(const Share&) const = default;
};

/// A design by positions in the search space.
struct Candidate {
    std::vector<int> options;
    std::vector<double> lifts;
    std::map<int, std::vector<Share>> splits; // The segments of split pipes, from the first node.
    bool operator==(const Candidate&) const = default;

    /// The pipe's option becomes that of its longest segment.
    void setShares(int pipe, std::vector<Share> shares);
};

/// All that the search may choose, prepared for speed. It refers to the problem, which must outlive it.
struct SearchSpace {
    explicit SearchSpace(const Problem& source);

    const Problem& problem;
    Network network; // With a twin for each pipe that may get one.
    std::vector<Pipe> pipes;
    Graph graph;
    std::vector<int> pipeOfLink; // kNone for a link that is not designed.
    std::vector<int> choices;    // The pipes with more than one option.
    std::vector<Lift> lifts;
    double exponent = 2;      // Of flow in the friction law.
    bool isMostlyNew = false; // Most links are pipes to be laid, so it pays to size spanning trees.
    bool mayCutOff = false;   // Some designs may leave a node without a source.
    bool hasClasses = false;  // Some size has a pressure class.

    int caseCount() const { return static_cast<int>(problem.loadCases.size()); }
    bool hasFreeLift() const;

    /// The largest pipes and the highest heads.
    Candidate largest() const;
    /// The design must fit the scenario. What it leaves open is taken from largest().
    Candidate nearestTo(const Design& design) const;
};

} // namespace pipewright::search
