#pragma once

#include "model/scenario.h"

namespace pipewright {

/// The roughness with which a pipe of this bore loses the same head under another formula, in water at 20 °C that
/// flows at 1 m/s. It is rounded to three digits. A pipe that is smoother than Darcy-Weisbach allows gets 0.001 mm.
double convertRoughness(double roughness, double diameter, HeadLossFormula from, HeadLossFormula to);

/// Changes the head-loss formula, and converts the roughness of each pipe, catalog size and relining to it.
void changeFormula(Scenario& scenario, HeadLossFormula formula);

} // namespace pipewright
