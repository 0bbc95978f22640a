#pragma once

#include "model/brief.h"
#include "model/design.h"

// What a brief's rule offers for a pipe.
namespace pipewright {

bool offersChoice(const PipeRule& rule, PipeChoice choice);

/// By rising bore. Empty if the rule names no catalog of the brief.
std::vector<const PipeSize*> offeredSizes(const Brief& brief, const PipeRule& rule);

/// The size of this name, or null if it is not on offer.
const PipeSize* offeredSize(const Brief& brief, const PipeRule& rule, const std::string& name);

} // namespace pipewright
