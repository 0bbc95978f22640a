#pragma once

#include "model/units.h"

// EPANET's thresholds, converted from feet and ft³/s. They decide when links open and close, so they shape results.
namespace pipewright {

constexpr double kHeadTolerance = 5e-4 * kMetresPerFoot;
constexpr double kFlowTolerance = 1e-4 * kCubicMetresPerCubicFoot;
constexpr double kNegligibleFlow = 1e-6 * kCubicMetresPerCubicFoot;

// Slopes are head loss over flow. A closed link seeps a little, which gives the nodes behind it a head to be judged by.
constexpr double kClosedSlope = 1e8 * kMetresPerFoot / kCubicMetresPerCubicFoot;
constexpr double kOpenValveSlope = 1e-6 * kMetresPerFoot / kCubicMetresPerCubicFoot;
constexpr double kLeastSlope = 1e-7 * kMetresPerFoot / kCubicMetresPerCubicFoot;

} // namespace pipewright
