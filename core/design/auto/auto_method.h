#pragma once

#include "design/run.h"

namespace pipewright {

/// Takes any problem, and chooses its strategy from the network's structure. See docs/automatic-method.md.
DesignResult designAutomatically(const Problem& problem, Run& run);

} // namespace pipewright
