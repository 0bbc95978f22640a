#pragma once

#include <algorithm>
#include <vector>

namespace pipewright {

/// Of an even count, the upper of the middle two.
inline double medianOf(std::vector<double> values, double ifEmpty = 0) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return values.empty() ? ifEmpty : *middle;
}

} // namespace pipewright
