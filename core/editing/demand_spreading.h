#pragma once

#include "model/diagnostic.h"
#include "model/network.h"

namespace pipewright {

enum class Spreading { Evenly, ByLength };

/// Shares a total among the junctions that are in `selection` or end one of its pipes; an empty selection is the
/// whole network. Each share replaces the junction's first demand.
/// By length, a pipe gives half of its share to each end, or all of it to the junction if the other end is a source.
/// The pipes are those selected or, if there are none, all that meet the junctions. Throws an InputError if there is
/// nothing to spread over.
void spreadDemand(Network& network, const std::vector<ElementRef>& selection, double total, Spreading spreading);

} // namespace pipewright
