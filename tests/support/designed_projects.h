#pragma once

#include "design/methods/design.h"
#include "design/pricing.h"
#include "io/files.h"
#include "support/method_trials.h"
#include "support/variants.h"

namespace pipewright::test {

/// A paper's case from tests/data with its brief, designed by that paper's method.
inline Project designedCase(const std::string& name) {
    Project project{.base = paperCase(name)};
    const Method method = name == "village" ? Method::Tree : Method::Decomposition;
    setResult(project.variants[0], design(project.base, {.method = method}), project.base);
    return project;
}

/// Gives a variant the design that lays its pipes, in order, in these sizes.
inline void layPipes(Project& project, std::size_t variant, const std::vector<std::string>& sizes) {
    const Scenario scenario = resolve(project, variant);
    DesignResult result{.status = DesignStatus::Feasible};
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        const Link& pipe = scenario.network.links.at(i);
        result.design.pipes[pipe.id] = {PipeChoice::New, {{sizes[i], pipe.length}}};
    }
    result.cost = price(scenario, result.design);
    setResult(project.variants.at(variant), std::move(result), scenario);
}

} // namespace pipewright::test
