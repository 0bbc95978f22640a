#pragma once

#include "graph/forest.h"

// The circuits round which energy is conserved, after Boulos and Altman (1991). The forest is a spanningForest() of
// the sources, and each of its roots is the datum of its part.
namespace pipewright {

/// Each is a row of the matrix Γ: +1 for a link that it follows, and −1 for one that it goes against.
using Circuits = std::vector<std::vector<DirectedLink>>;

/// The fundamental circuit of each chord, a pseudo-circuit from the datum to each other source, and one to each
/// outfall. Outfalls are fixed-grade nodes that may number thousands, such as those of emitters. Each is reached from a
/// near one: that spans the same space as paths from the datum would, with rows that are short and seldom overlap.
Circuits circuitBasis(const Graph& graph, const Forest& forest, std::span<const int> sources,
                      const std::vector<bool>& isOutfall);

} // namespace pipewright
