#pragma once

#include "model/design.h"

#include <functional>
#include <stop_token>

namespace pipewright {

/// A better feasible design. The reference lasts for the call.
struct DesignProgress {
    double seconds = 0;
    double cost = 0;
    const Design& design;
};

struct DesignOptions {
    Method method = Method::Auto;
    Effort effort = Effort::Normal;  // A budget of work: one seed gives one design on any number of threads.
    std::optional<double> timeLimit; // A budget of seconds, in place of the effort.
    std::uint64_t seed = 1;
    int threads = 0;             // Zero takes every core.
    std::optional<Design> start; // A design to improve on.
    std::stop_token stop;
    std::function<void(const DesignProgress&)> onProgress; // Called from any thread, one call at a time.
};

} // namespace pipewright
