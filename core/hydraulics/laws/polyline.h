#pragma once

#include "model/network.h"

#include <span>

// Curves as straight segments between points of rising x.
namespace pipewright {

struct CurveTangent {
    double value = 0;
    double slope = 0;
};

/// Beyond its ends the curve continues along its end segments. It needs two points.
CurveTangent extrapolate(std::span<const Point> points, double x);

/// Beyond its ends the curve keeps its end values. It needs one point.
double interpolate(std::span<const Point> points, double x);

} // namespace pipewright
