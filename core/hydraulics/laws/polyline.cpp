#include "hydraulics/laws/polyline.h"

#include <algorithm>

namespace pipewright {

CurveTangent extrapolate(std::span<const Point> points, double x) {
    const auto right =
        std::partition_point(points.begin() + 1, points.end() - 1, [x](const Point& point) { return point.x < x; });
    const Point& left = *(right - 1);
    const double slope = (right->y - left.y) / (right->x - left.x);
    return {left.y + slope * (x - left.x), slope};
}

double interpolate(std::span<const Point> points, double x) {
    if (x <= points.front().x) {
        return points.front().y;
    }
    return x >= points.back().x ? points.back().y : extrapolate(points, x).value;
}

} // namespace pipewright
