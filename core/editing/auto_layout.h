#pragma once

#include "model/network.h"

namespace pipewright {

/// Gives each node without a position one, and returns how many had none. Nodes that have one stay where they are.
/// The layout is schematic: it shows what is joined to what, and changes no length.
int layOutMissing(Network& network);

} // namespace pipewright
