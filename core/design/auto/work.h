#pragma once

#include "design/auto/evaluator.h"
#include "design/auto/ties.h"

// What each step of the search costs, in nanoseconds of one core, fitted to profiles. An effort is counted in these
// estimates and not on the clock, so changing one changes the design that a seed gives.
namespace pipewright::search::work {

/// The size of a network's linearisation.
struct Size {
    double perSolve = 0;  // Entries of the factor, and links.
    double perUpdate = 0; // Multiplications to factor it, or to invert it on its pattern.
};

inline double proposal(const Evaluator& evaluator) {
    // Most are refused by the first cases that are asked.
    return 15.0 + 10.0 * std::min(evaluator.caseCount(), 4);
}

inline double linearisedMove(const Evaluator& evaluator, Size size, int resizings) {
    return (60 + 2.5 * size.perSolve) * evaluator.caseCount() * (resizings + 0.5);
}

inline double newtonStep(Size size) {
    return 300 + 6 * size.perSolve + 0.5 * size.perUpdate;
}

inline double linearisation(const Evaluator& evaluator, Size size) {
    return (500 + 20 * size.perSolve + 1.5 * size.perUpdate) * evaluator.caseCount();
}

/// Of one fire or burst in a scan, with its Newton steps.
inline double scannedCase(const SearchSpace& space, int steps) {
    return (10.0 + 20.0 * steps) * space.graph.linkCount() + 1000;
}

/// Every pipe has changed, so Newton's method starts far off.
inline double solveAfterResizingAll(const Evaluator& evaluator) {
    return 300.0 * evaluator.space().graph.linkCount() * evaluator.caseCount();
}

inline double solveAfterSizingForest(const Evaluator& evaluator) {
    return 200.0 * static_cast<double>(evaluator.space().problem.ends.size()) * evaluator.caseCount();
}

inline double costCurve(int cells, std::size_t options) {
    return (50 + 0.06 * cells) * static_cast<double>(options + 4);
}

inline double forestPricing(const SearchSpace& space) {
    return 50.0 * space.graph.nodeCount();
}

inline double forestSizing(const SearchSpace& space, int cells) {
    return (600 + 0.2 * cells) * space.graph.nodeCount();
}

inline double linearProgram(const Evaluator& evaluator) {
    const double rows =
        (2.0 * evaluator.space().graph.nodeCount() + 2.0 * evaluator.space().graph.linkCount()) * evaluator.caseCount();
    return 2e5 + 5e3 * rows + 15 * rows * rows;
}

/// Of solving every design, in links solved; a solve costs ten links besides its own.
inline double enumeration(const SearchSpace& space) {
    double links = (space.graph.linkCount() + 10.0) * space.likelyCaseCount();
    for (const int p : untiedChoices(space)) {
        links *= static_cast<double>(space.pipes[p].options.size());
    }
    return links;
}

/// The length of anneal beyond which it gains little.
inline double ampleAnnealSeconds(const SearchSpace& space) {
    return std::max(
        1e-5 * static_cast<double>(space.problem.ends.size()) * space.decisionCount() * space.likelyCaseCount(), 0.004);
}

inline double effortSeconds(const SearchSpace& space, Effort effort) {
    const double perDecision = space.problem.brief().splitPipes ? 0.15 : 0.05;
    const double normal = std::clamp(perDecision * space.decisionCount() * space.likelyCaseCount(), 0.3, 40.0);
    return effort == Effort::Quick ? normal / 10 : effort == Effort::Thorough ? normal * 5 : normal;
}

} // namespace pipewright::search::work
