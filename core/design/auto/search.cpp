#include "design/auto/search.h"

#include "design/auto/planner.h"
#include "design/auto/work.h"

#include <algorithm>
#include <future>
#include <thread>

namespace pipewright::search {
namespace {

/// Under an effort, a task is planned from the results of all but this many of those before it, however many threads
/// there are. That makes the design reproducible, and is also the most threads that can be busy.
constexpr std::size_t kTasksInFlight = 8;
constexpr double kLeastSeconds = 1e-3;

int threadCount(const DesignOptions& options) {
    const int wanted =
        options.threads > 0 ? options.threads : static_cast<int>(std::max(std::thread::hardware_concurrency(), 1U));
    return options.timeLimit ? wanted : std::min<int>(wanted, kTasksInFlight);
}

class TaskPool {
public:
    TaskPool(const Evaluator& evaluator, Run& run, double share, const std::optional<Design>& start)
        : evaluator_(evaluator), run_(run), timed_(run.options().timeLimit.has_value()),
          threads_(threadCount(run.options())), start_(run.seconds()),
          seconds_(timed_ ? threads_ * std::max(share * *run.options().timeLimit - start_, kLeastSeconds)
                          : share * work::effortSeconds(evaluator.space(), run.options().effort)),
          planner_(evaluator.space(), seconds_, run.options().seed,
                   start ? std::optional(candidateOf(evaluator.space().problem, *start)) : std::nullopt) {}

    void run() {
        std::vector<std::future<void>> others;
        for (int i = 1; i < threads_; ++i) {
            others.push_back(std::async(std::launch::async, [this] { takeJobs(); }));
        }
        takeJobs();
        for (std::future<void>& other : others) {
            other.get();
        }
        for (const Entry& entry : inFlight_) {
            entry.result.get(); // Passes on the exception of a task that threw.
        }
    }

private:
    struct Entry {
        Task task;
        std::shared_future<TaskResult> result;
    };

    void takeJobs() {
        for (std::packaged_task<TaskResult()> job = nextJob(); job.valid(); job = nextJob()) {
            job();
        }
    }

    /// Under a time limit every finished task is due. Under an effort the oldest is, once too many are in flight.
    void learnFromDueTasks() {
        for (auto entry = inFlight_.begin(); entry != inFlight_.end();) {
            const bool due = timed_ ? entry->result.wait_for(std::chrono::seconds(0)) == std::future_status::ready
                                    : inFlight_.size() == kTasksInFlight;
            if (due) {
                const TaskResult& result = entry->result.get();
                planner_.learn(entry->task, result);
                handedOut_ += std::max(result.seconds - entry->task.seconds, 0.0);
            }
            entry = due ? inFlight_.erase(entry) : entry + 1;
        }
    }

    std::packaged_task<TaskResult()> nextJob() {
        const std::scoped_lock lock(mutex_);
        learnFromDueTasks();
        const double spent = timed_ ? threads_ * (run_.seconds() - start_) : handedOut_;
        if (spent >= kSpentShare * seconds_ || run_.mustStop()) {
            return {};
        }
        Task task = planner_.plan(spent);
        task.seconds = std::min(task.seconds, (seconds_ - spent) / (timed_ ? threads_ : 1));
        handedOut_ += task.seconds;
        std::packaged_task<TaskResult()> job([this, task] { return perform(task, evaluator_, run_); });
        inFlight_.push_back({std::move(task), job.get_future()});
        return job;
    }

    const Evaluator& evaluator_;
    Run& run_;
    bool timed_;
    int threads_;
    double start_;
    double seconds_;
    Planner planner_;
    std::mutex mutex_;
    std::vector<Entry> inFlight_;
    double handedOut_ = 0;
};

} // namespace

void runSearch(const Evaluator& evaluator, Run& run, double share, const std::optional<Design>& start) {
    TaskPool(evaluator, run, share, start).run();
}

} // namespace pipewright::search
