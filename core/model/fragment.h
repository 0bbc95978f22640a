#pragma once

#include "model/id_source.h"

// Copying a part of a network, within a project or into another.
namespace pipewright {

/// The elements, the ends of the links among them and the links between the nodes among them, with their curves,
/// patterns and entries in the brief. Controls and rules stay behind.
Scenario copyFragment(const Scenario& scenario, const std::vector<ElementRef>& elements);

/// Adds a fragment under new IDs, with the middle of its drawing at `centre`. Returns what it added.
std::vector<ElementRef> pasteFragment(Scenario& scenario, IdSource& ids, Scenario fragment, Point centre);

} // namespace pipewright
