#pragma once

#include "model/project.h"

// Changing an ID, and all that refers to it.
namespace pipewright {

/// Renames an element in every variant and design. A design that was up to date stays so.
/// Throws an InputError if some variant has the new ID already, or if EPANET could not read it.
void renameElement(Project& project, const ElementRef& element, const std::string& newId);

/// The same in one scenario, without the checks.
void renameInScenario(Scenario& scenario, const ElementRef& element, const std::string& newId);

void renameNodeInControls(NetworkSettings& settings, const std::string& oldId, const std::string& newId);

} // namespace pipewright
