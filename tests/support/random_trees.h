#pragma once

#include "model/edit.h"

#include <cstdint>

namespace pipewright::test {

/// A branched network that is fed by gravity, with a brief that sizes every pipe from ten sizes.
/// Each junction hangs from one of the `reach` nodes before it, so that a short reach makes a deep tree.
Scenario randomTree(int pipes, int reach, std::uint32_t seed);

} // namespace pipewright::test
