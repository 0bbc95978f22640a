#pragma once

#include "design/verdict/verdict.h"

namespace pipewright {

/// What the remedy does, in a few words for a button, such as "Design for static pressure".
std::string remedyTitle(CautionKind kind);

/// Adds the missing condition to the brief, so that the next design is free of the caution. `verification` is the one
/// that raised it. Returns a sentence on what has changed. Throws an InputError that says what to change by hand if no
/// condition can help.
std::string applyRemedy(Scenario& scenario, const Caution& caution, const Verification& verification);

} // namespace pipewright
