#pragma once

#include "model/design.h"
#include "model/scenario.h"

namespace pipewright {

/// The design must fit the pipe's rule.
double pipeCapital(const Link& pipe, const PipeDesign& design, const Brief& brief);
double impellerDiameter(const Impeller& impeller, const DutyPoint& duty);
double pumpCapital(const PumpRule& rule, const DutyPoint& duty);
double pumpEnergyCost(const PumpRule& rule, const DutyPoint& duty);
double sourceCapital(const SourceRule& rule, double head);

/// The cost of a design that fits the scenario (see fitDesign).
Cost price(const Scenario& scenario, const Design& design);

} // namespace pipewright
