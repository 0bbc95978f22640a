#pragma once

#include <QObject>
#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <stop_token>

// The only place where the window starts workers. A job works on a snapshot and hands a value back to the GUI thread;
// the live analysis and the design runner are built on it.
namespace pipewright {

/// What a worker may do besides its work.
struct JobContext {
    std::stop_token stop;
    /// Runs a function on the GUI thread, unless the job has been abandoned by then. Any thread may call it.
    std::function<void(std::function<void()>)> post;
    /// Tells how much of the work is done. Any thread may call it, as often as it likes.
    std::function<void(std::size_t done, std::size_t all)> progress;
};

/// Runs one piece of work at a time on a worker thread. The work must own its inputs, as snapshots.
/// Starting again, or destroying the Job, abandons the earlier work: it is told to stop, and is never heard from.
class Job : public QObject {
    Q_OBJECT

public:
    explicit Job(QObject* parent = nullptr);
    ~Job() override;

    /// `done` gets what `work(const JobContext&)` returns, on the GUI thread. An exception emits failed() instead.
    template <class Work, class Done> void start(Work work, Done done) {
        auto result = std::make_shared<std::optional<std::invoke_result_t<Work, const JobContext&>>>();
        launch([result, work = std::move(work)](const JobContext& context) { result->emplace(work(context)); },
               [result, done = std::move(done)] { done(std::move(**result)); });
    }

    /// Asks the work to end early. Its result still arrives.
    void stop();
    void abandon();
    bool isRunning() const;

    /// Work that the user did not start is not worth showing unless it lasts this long.
    void setQuietTime(std::chrono::milliseconds time) { quietTime_ = time; }
    /// Whether it is running and its quiet time is over.
    bool isWorthShowing() const;
    /// Empty unless the running work tells its progress.
    std::optional<int> percentDone() const;

signals:
    /// One of the two above has changed while the work goes on.
    void progressed();
    void runningChanged(bool running);
    void failed(const QString& message);

private:
    void launch(std::function<void(const JobContext&)> work, std::function<void()> done);
    void timerEvent(QTimerEvent* event) override;
    void release();

    struct Ticket;
    std::shared_ptr<Ticket> ticket_;
    std::chrono::milliseconds quietTime_{};
};

} // namespace pipewright
