#pragma once

#include "study/comparison.h"
#include "study/input_differences.h"

namespace pipewright::cli {

struct Compared {
    Comparison table;
    std::size_t reference = 0;
    std::vector<std::vector<InputDifference>> inputs; // Of each variant, from the reference.
};

std::string comparisonJson(const Compared& compared);

/// In the first variant's units.
std::string comparisonSummary(const Compared& compared);

} // namespace pipewright::cli
