#pragma once

#include "model/brief.h"

namespace pipewright {

/// Replaces the default rule. A pipe whose own rule differs in action or group, but not in catalog and sizes,
/// follows those.
void setDefaultRule(Brief& brief, PipeRule rule);

} // namespace pipewright
