#pragma once

#include "design/pricing.h"
#include "design/problem.h"
#include "design/verifier.h"

namespace pipewright::test {

/// The least cost over all whole pipes, with the pumps and sources as `design` has them, or `known` if that is less.
inline double cheapestByBruteForce(const Problem& problem, Design design = {}, double known = kUnlimited,
                                   std::size_t pipe = 0) {
    if (pipe == problem.pipes.size()) {
        if (price(problem.scenario, design).total >= known) {
            return known;
        }
        const Verification result = verify(problem.scenario, design);
        return result.feasible() ? result.cost.total : known;
    }
    for (const PipeOption& option : problem.pipes[pipe].options) {
        design.pipes[problem.network().links[problem.pipes[pipe].link].id] = wholePipe(option);
        known = cheapestByBruteForce(problem, design, known, pipe + 1);
    }
    return known;
}

} // namespace pipewright::test
