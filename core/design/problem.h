#pragma once

#include "design/limits/bounds.h"
#include "graph/graph.h"
#include "hydraulics/laws/head_loss.h"
#include "model/design.h"
#include "model/scenario.h"

// Least-cost design: choose for each pipe one of its options, and for each designed pump and source a head, so that
//     capital factor · (pipes + pumps + sources) + energy
// is least while every limit holds in every load case. build.h makes a design real, pricing.h prices it and verifier.h
// judges it. Each method has a folder, reports to a Run, and draws on toolkit/.
namespace pipewright {

/// One way to build a pipe over its whole length.
struct PipeOption {
    PipeChoice choice = PipeChoice::Keep;
    std::string size;
    PipeShape shape; // Of the pipe that is laid, kept or relined; for Parallel, of the new twin alone.
    double cost = 0; // Before the capital factor.
    double maxPressure = kUnlimited;

    /// Only laid pipes are held to the limits on flow, velocity and gradient.
    bool isLaid() const { return choice == PipeChoice::New || choice == PipeChoice::Parallel; }
    bool isSameWork(const PipeOption& other) const { return choice == other.choice && size == other.size; }
};

struct PipeDecision {
    int link = 0;
    PipeAction action = PipeAction::Size;
    std::vector<PipeOption> options; // makeProblem() lists Omit, Keep and Reline first, then sizes by rising bore.
};

struct PumpDecision {
    int link = 0;
    PumpRule rule;
};

struct SourceDecision {
    int node = 0;
    SourceRule rule;
};

/// A scenario in the form that design methods work on, with positions in place of IDs.
struct Problem {
    Scenario scenario;
    std::vector<LinkEnds> ends;
    std::vector<PipeDecision> pipes; // Every pipe that is not simply kept.
    std::vector<PumpDecision> pumps;
    std::vector<SourceDecision> sources;
    std::vector<LoadCase> loadCases;      // One for each loading.
    std::vector<std::vector<int>> groups; // Of pipe decisions, which offer the same works.

    const Network& network() const { return scenario.network; }
    const Brief& brief() const { return scenario.brief; }
    /// The choice for one pipe may bind that for another.
    bool tiesPipes() const { return !groups.empty() || brief().taper; }
};

/// Throws an InputError with every fault of the network and the brief.
Problem makeProblem(Scenario scenario);

/// Leaves each pipe of a group the options that all of them have. Returns false if that leaves a group none.
bool keepCommonOptions(Problem& problem);

/// The design of a pipe that is built one way over its whole length.
PipeDesign wholePipe(const PipeOption& option);

/// The links that can carry water: those that are open, and the optional pipes.
Graph openLinks(const Problem& problem);

} // namespace pipewright
