#pragma once

#include "model/network_index.h"

namespace pipewright {

/// One fire or one burst on top of a loading, by position in the built network. The default is neither.
struct Incident {
    int fireNode = kNone;
    int burstLink = kNone;
    double fireFlow = 0;

    auto operator<=>(const Incident&) const = default;

    bool happens() const { return fireNode != kNone || burstLink != kNone; }
};

} // namespace pipewright
