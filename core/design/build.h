#pragma once

#include "model/design.h"
#include "model/scenario.h"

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

    /// The scenario's link that a built one belongs to. It searches the laid pipes.
    int pipeOf(int link) const;
};

/// Makes a fitting design real: sizes, split and parallel pipes, pump curves and source levels.
/// A pump passes through its duty point at the speed that it has in the first loading.
BuiltNetwork build(const Scenario& scenario, const Design& design);

} // namespace pipewright
