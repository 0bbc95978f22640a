#pragma once

#include "model/brief.h"

namespace pipewright {

/// Replaces the default rule. A pipe that has its own rule, but the default's catalog and sizes, follows them.
void setDefaultRule(Brief& brief, PipeRule rule);

} // namespace pipewright
