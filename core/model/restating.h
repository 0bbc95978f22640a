#pragma once

#include "model/project.h"

// Working on all the variants of a project at once, as whole scenarios.
namespace pipewright {

std::vector<Scenario> resolveAll(const Project& project);

/// Makes each variant resolve to its scenario. The first is the base.
void restate(Project& project, std::vector<Scenario> scenarios);

} // namespace pipewright
