#include "design/methods/design.h"

#include "design/auto/auto_method.h"
#include "design/decomposition/decomposition_method.h"
#include "design/methods/explanation.h"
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

DesignResult runMethod(const Problem& problem, Run& run) {
    switch (run.options().method) {
    case Method::Decomposition:
        refuseIf(whyNotDecomposition(problem));
        return designByDecomposition(problem, run);
    case Method::Tree:
        refuseIf(whyNotTree(problem));
        return designTree(problem, run);
    case Method::Powell:
        refuseIf(whyNotPowell(problem));
        return designByPowell(problem, run);
    case Method::Auto:
        break;
    }
    return designAutomatically(problem, run);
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
    explain(scenario, result);
    return result;
}

} // namespace pipewright
