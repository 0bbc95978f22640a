#pragma once

#include "model/diagnostic.h"
#include "model/network_index.h"

namespace pipewright {

/// Every fault that keeps a network from being solved, and warnings, each with the elements that it concerns.
std::vector<Diagnostic> validateNetwork(const Network& network);
std::vector<Diagnostic> validateNetwork(const Network& network, const NetworkIndex& index);

} // namespace pipewright
