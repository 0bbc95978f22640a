#pragma once

#include "model/diagnostic.h"
#include "model/network.h"

namespace pipewright {

/// Changes what EPANET would refuse: IDs that it cannot read, kept lines about elements that are gone, and values
/// that its format cannot hold. Returns a warning for each kind of change.
std::vector<Diagnostic> adaptForEpanet(Network& network);

} // namespace pipewright
