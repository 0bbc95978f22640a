#pragma once

#include "model/project.h"

namespace pipewright::test {

/// Changes the inputs of one variant.
inline void changeVariant(Project& project, std::size_t variant, const std::function<void(Scenario&)>& change) {
    Scenario scenario = resolve(project, variant);
    change(scenario);
    setScenario(project, variant, std::move(scenario));
}

} // namespace pipewright::test
