#pragma once

#include "model/diagnostic.h"
#include "model/network_index.h"

namespace pipewright {

/// Every fault that keeps a network from being solved, and warnings, each with the elements that it concerns.
std::vector<Diagnostic> validateNetwork(const Network& network);
std::vector<Diagnostic> validateNetwork(const Network& network, const NetworkIndex& index);

/// The IDs for a message: "A", "A and B", or "A, B, C, D, E, F, G, H and 20 more".
std::string listOfIds(const std::vector<ElementRef>& elements);

} // namespace pipewright
