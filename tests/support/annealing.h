#pragma once

#include "design/auto/search.h"

namespace pipewright::test {

/// The cost that a quick search reaches on a problem which design() would enumerate or solve as a tree.
inline double costByAnnealing(const Problem& problem) {
    const DesignOptions options{.effort = Effort::Quick, .threads = 1};
    Run run(problem, options);
    const search::SearchSpace space(problem);
    search::runSearch(search::Evaluator(space), run, 1, std::nullopt);
    return run.bestCost();
}

} // namespace pipewright::test
