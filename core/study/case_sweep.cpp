#include "study/case_sweep.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <mutex>
#include <thread>

namespace pipewright {

bool sweepCases(std::size_t count, const SweepOptions& options,
                const std::function<void(std::size_t first, std::size_t end)>& work) {
    constexpr std::size_t kRunLength = 32;
    std::atomic<std::size_t> next = 0;
    std::mutex mutex;
    std::size_t done = 0;
    const auto takeRuns = [&] {
        for (std::size_t first = next.fetch_add(kRunLength); first < count && !options.stop.stop_requested();
             first = next.fetch_add(kRunLength)) {
            const std::size_t end = std::min(first + kRunLength, count);
            work(first, end);
            const std::scoped_lock lock(mutex);
            done += end - first;
            if (options.progress) {
                options.progress(done, count);
            }
        }
    };
    const std::size_t threads = options.threads > 0 ? options.threads : std::thread::hardware_concurrency();
    std::vector<std::future<void>> others;
    for (std::size_t i = 1; i < threads && i * kRunLength < count; ++i) {
        others.push_back(std::async(std::launch::async, takeRuns));
    }
    takeRuns();
    for (std::future<void>& other : others) {
        other.get();
    }
    return !options.stop.stop_requested();
}

} // namespace pipewright
