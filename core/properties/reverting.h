#pragma once

#include "properties/properties.h"

// Taking back a variant's own values, exactly, so that the base's later corrections reach it again.
namespace pipewright {

/// An element's position in a variant and in the base.
struct Counterparts {
    std::size_t own = 0;
    std::size_t base = 0;
};

/// Throws an InputError if the base's value names a curve, pattern or catalog that the variant lacks.
void revertProperty(const Property& property, Scenario& scenario, const Scenario& base, Counterparts element);

/// Every value of a node or link, with its drawing and its part of the brief.
void revertNode(Scenario& scenario, const Scenario& base, Counterparts node);
void revertLink(Scenario& scenario, const Scenario& base, Counterparts link);
bool nodeDiffers(const Scenario& scenario, const Scenario& base, Counterparts node);
bool linkDiffers(const Scenario& scenario, const Scenario& base, Counterparts link);

} // namespace pipewright
