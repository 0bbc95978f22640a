#pragma once

#include "editing/brief_editing.h"
#include "model/project.h"

// Changing an ID or a name, and all that refers to it in every variant and design. A design that was up to date
// stays so.
namespace pipewright {

/// Throws an InputError if some variant has the new ID already, or if EPANET could not read it.
void renameElement(Project& project, const ElementRef& element, const std::string& newId);

void renameCatalog(Project& project, const std::string& oldName, const std::string& newName);
void renameSizes(Project& project, const std::string& catalog, const SizeNames& newNames);

/// Renames an element in one scenario, without the checks.
void renameInScenario(Scenario& scenario, const ElementRef& element, const std::string& newId);

void renameNodeInControls(NetworkSettings& settings, const std::string& oldId, const std::string& newId);

} // namespace pipewright
