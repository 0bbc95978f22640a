#pragma once

#include "design/run.h"
#include "io/files.h"
#include "support/paths.h"

namespace pipewright::test {

/// `stem`.inp with `stem`.brief.json.
inline Scenario openWithBrief(const std::filesystem::path& stem) {
    Scenario scenario = openProject(stem.string() + ".inp").project.base;
    scenario.brief = openBrief(stem.string() + ".brief.json", scenario.network).brief;
    return scenario;
}

/// One of the papers' examples in tests/data.
inline Scenario paperCase(const std::string& name) {
    return openWithBrief(sourceFile("tests/data/" + name));
}

inline Scenario openPublicBenchmark(const std::string& name) {
    return openWithBrief(sharedFile("benchmarks/" + name).value());
}

/// Runs one method by its own entry point.
inline DesignResult tryMethod(DesignResult (*method)(const Problem&, Run&), const Scenario& scenario,
                              const DesignOptions& options = {}) {
    const Problem problem = makeProblem(scenario);
    Run run(problem, options);
    return method(problem, run);
}

} // namespace pipewright::test
