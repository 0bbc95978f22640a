#pragma once

#include "model/design.h"
#include "model/edit.h"

namespace pipewright {

/// A length of new pipe in a built network.
struct LaidPipe {
    int pipe = 0; // The link that it was designed for.
    int link = 0; // The link that it became.
    std::string catalog;
    PipeSize size;
};

/// The original nodes and links keep their positions. Joints, later segments and parallel pipes follow them.
struct BuiltNetwork {
    Network network;
    std::vector<LaidPipe> laid;
};

/// What is left of a design after its scenario was edited: choices that are no longer on offer are dropped, and
/// segments are stretched to their pipes' lengths.
Design fitDesign(const Scenario& scenario, Design design);

/// Makes a fitting design real: sizes, split and parallel pipes, pump curves and source levels.
BuiltNetwork build(const Scenario& scenario, const Design& design);

/// The brief's loadings, or the one that leaves the network as it is.
std::vector<Loading> loadingsOf(const Brief& brief);

/// Makes the loading's demands those of the network at time zero.
void applyLoading(const Loading& loading, Network& network);

} // namespace pipewright
