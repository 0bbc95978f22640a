#pragma once

#include <functional>
#include <span>
#include <vector>

namespace pipewright {

using Objective = std::function<double(std::span<const double>)>;

struct MinimizerOptions {
    double firstStep = 0.1;
    double tolerance = 1e-10; // It has converged when a cycle along the axes gains less than this share of the value.
    long long maxEvaluations = 1'000'000;
    std::function<bool()> mustStop;
};

struct Minimum {
    std::vector<double> point;
    double value = 0;
    long long evaluations = 0;
    bool converged = false;
};

/// Powell's method of conjugate directions (1964), which needs no derivatives.
Minimum minimizeByPowell(const Objective& objective, std::vector<double> start, const MinimizerOptions& options = {});

} // namespace pipewright
