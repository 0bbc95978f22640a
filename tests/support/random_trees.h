#pragma once

#include "model/scenario.h"

#include <cstdint>

namespace pipewright::test {

/// Sizes every pipe from the ten sizes of catalog "main", for 20 m of pressure.
Brief tenSizeBrief();

/// A branched network that is fed by gravity, with that brief.
/// Each junction hangs from one of the `reach` nodes before it, so that a short reach makes a deep tree.
Scenario randomTree(int pipes, int reach, std::uint32_t seed);

} // namespace pipewright::test
