#pragma once

#include "model/design.h"
#include "model/scenario.h"

namespace pipewright {

/// What is left of a design after its scenario was edited: choices that are no longer on offer are dropped, and
/// segments are stretched to their pipes' lengths.
Design fitDesign(const Scenario& scenario, Design design);

} // namespace pipewright
