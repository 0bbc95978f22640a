#pragma once

#include <functional>
#include <stop_token>

namespace pipewright {

struct SweepOptions {
    std::stop_token stop;
    std::function<void(std::size_t done, std::size_t all)> progress; // Called from any thread, one call at a time.
    int threads = 0;                                                 // Zero takes every core.
};

/// Calls `work` for runs of consecutive cases, on all threads. The runs are the same on any number of them, so that
/// work that starts afresh in each gives one result. Returns false if it was stopped.
bool sweepCases(std::size_t count, const SweepOptions& options,
                const std::function<void(std::size_t first, std::size_t end)>& work);

} // namespace pipewright
