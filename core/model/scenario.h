#pragma once

#include "model/brief.h"
#include "model/diagnostic.h"
#include "model/network.h"

namespace pipewright {

/// All the inputs of a design.
struct Scenario {
    Network network;
    Brief brief;
    bool operator==(const Scenario&) const = default;
};

} // namespace pipewright
