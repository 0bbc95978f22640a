#pragma once

#include <algorithm>
#include <cmath>
#include <ctime>
#include <sys/resource.h>

namespace pipewright::test {

/// The processor time of all threads, in the quickest of several runs.
template <class Work> double leastCpuSeconds(int runs, Work work) {
    double least = HUGE_VAL;
    for (int run = 0; run < runs; ++run) {
        const std::clock_t start = std::clock();
        work();
        least = std::min(least, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    return least;
}

/// Since the program started.
inline long peakMegabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024;
}

} // namespace pipewright::test
