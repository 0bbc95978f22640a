#pragma once

#include "model/brief.h"

namespace pipewright {

/// The share of a capital cost that falls on each year: the annuity over the lifetime, plus upkeep.
double capitalFactorOf(const Economics& economics);

/// The yearly cost of lifting 1 m³/s of water by one metre.
double energyCostOf(const Economics& economics);

/// Keeps `economics` in the brief, and derives from it the capital factor and each designed pump's energy cost.
void setEconomics(Brief& brief, const Economics& economics);

} // namespace pipewright
