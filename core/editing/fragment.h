#pragma once

#include "editing/id_source.h"

// Copying a part of a network, within a project or into another.
namespace pipewright {

/// The elements, the ends of the links among them and the links between the nodes among them, with their curves,
/// patterns and entries in the brief, and the controls and rules that name nothing else.
Scenario copyFragment(const Scenario& scenario, const std::vector<ElementRef>& elements);

/// Adds a fragment under new IDs, with the middle of its drawing at `centre`. Returns what it added.
/// Roughness is converted to the scenario's formula, and loadings take the entries of their namesakes.
std::vector<ElementRef> pasteFragment(Scenario& scenario, IdSource& ids, Scenario fragment, Point centre);

} // namespace pipewright
