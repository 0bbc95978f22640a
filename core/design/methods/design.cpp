#include "design/methods/design.h"

#include "design/auto/auto_method.h"
#include "design/decomposition/decomposition_method.h"
#include "design/methods/explanation.h"
#include "design/methods/nearest_miss.h"
#include "design/methods/zigzags.h"
#include "design/powell/powell_method.h"
#include "design/tree/tree_method.h"

#include <cmath>

namespace pipewright {
namespace {

void refuseIf(const std::optional<std::string>& reason) {
    if (reason) {
        throw InputError(*reason + " The auto method can design this network.");
    }
}

DesignResult runPublishedMethod(const Problem& problem, Run& run) {
    if (problem.tiesPipes()) {
        refuseIf(problem.groups.empty()
                     ? "The published methods size each pipe by itself, and the brief asks for a taper."
                     : "The published methods size each pipe by itself, and the brief has groups.");
    }
    if (run.options().method == Method::Decomposition) {
        refuseIf(whyNotDecomposition(problem));
        return designByDecomposition(problem, run);
    }
    if (run.options().method == Method::Tree) {
        refuseIf(whyNotTree(problem));
        return designTree(problem, run);
    }
    refuseIf(whyNotPowell(problem));
    return designByPowell(problem, run);
}

DesignResult runMethod(const Problem& problem, Run& run) {
    if (run.options().method == Method::Auto) {
        return designAutomatically(problem, run);
    }
    std::optional<MovingProblem> moving = withoutStillLoadings(problem);
    if (moving && !moving->isExact) {
        return designRelaxed(problem, std::move(moving->problem), run, runPublishedMethod);
    }
    return runPublishedMethod(moving ? moving->problem : problem, run);
}

} // namespace

DesignResult design(const Scenario& scenario, const DesignOptions& options) {
    if (options.timeLimit && !(*options.timeLimit > 0 && std::isfinite(*options.timeLimit))) {
        throw InputError("The time limit must be a number of seconds above zero.");
    }
    const Problem problem = makeProblem(scenario);
    if (problem.pipes.empty() && problem.pumps.empty() && problem.sources.empty()) {
        throw InputError("There is nothing to design: the brief keeps every pipe, pump and level as it is.");
    }
    Run run(problem, options);
    DesignResult result = runMethod(problem, run);
    if (!result.usable()) {
        const Design nearest = result.design;
        cheapenNearestMiss(problem, run, runMethod, result);
        if (!result.usable()) {
            diagnose(scenario, nearest, result);
        }
    }
    if (result.usable()) {
        result.design = withoutZigzags(scenario, std::move(result.design));
    }
    explain(scenario, result);
    return result;
}

} // namespace pipewright
