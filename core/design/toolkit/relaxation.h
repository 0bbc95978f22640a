#pragma once

#include "design/run.h"

// A loading with every tap shut mostly just rules out the sizes whose class it exceeds. So a method that takes one
// loading can design for that one as well.
namespace pipewright {

struct MovingProblem {
    Problem problem; // Without the still loadings, and without the sizes that they rule out whatever is built.
    /// Any design that meets it meets them too. That is so where the heads at rest do not depend on the design.
    bool isExact = true;
};

/// Nothing if there is no still loading to leave out.
std::optional<MovingProblem> withoutStillLoadings(const Problem& problem);

using DesignMethod = std::function<DesignResult(const Problem&, Run&)>;

/// Has a method design `easier`, which is `problem` without its still loadings or its ties between pipes. While the
/// answer fails at rest, it rules out what failed and tries again. What the first try proves holds for the problem.
DesignResult designRelaxed(const Problem& problem, Problem easier, Run& run, const DesignMethod& method);

} // namespace pipewright
