#pragma once

#include "model/brief.h"
#include "model/diagnostic.h"
#include "model/network.h"

namespace pipewright {

/// Every value of the brief that makes no sense, and every element that it names and the network lacks.
std::vector<Diagnostic> validateBrief(const Brief& brief, const Network& network);

} // namespace pipewright
