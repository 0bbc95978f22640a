#include "jobs/jobs.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QPointer>
#include <atomic>
#include <list>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace pipewright {
namespace {

/// The GUI thread collects from the worker, so a worker never touches an object that may have been destroyed.
constexpr int kCollectEveryMs = 4;

struct WorkerThread {
    std::atomic<bool> ended = false;
    std::jthread thread;
};

/// Abandoned work outlives its Job, and is waited for only when the application ends.
void startWorker(std::function<void()> work) {
    static std::list<WorkerThread> workers;
    if (workers.empty()) {
        qAddPostRoutine([] { workers.clear(); });
    }
    workers.remove_if([](const WorkerThread& worker) { return worker.ended.load(); });
    WorkerThread& worker = workers.emplace_back();
    worker.thread = std::jthread([&ended = worker.ended, work = std::move(work)]() mutable {
        std::exchange(work, {})();
        ended = true;
    });
}

} // namespace

struct Job::Ticket {
    std::stop_source stop;
    int timer = 0;
    std::function<void()> done;
    QDeadlineTimer quiet;
    bool worthShowing = false;
    std::optional<int> announcedPercent;

    std::mutex mutex; // Guards what follows.
    std::vector<std::function<void()>> posted;
    std::optional<std::string> failure;
    std::optional<int> percent;
    bool finished = false;
};

Job::Job(QObject* parent) : QObject(parent) {}

Job::~Job() {
    release();
}

void Job::launch(std::function<void(const JobContext&)> work, std::function<void()> done) {
    const bool wasRunning = isRunning();
    release();
    ticket_ = std::make_shared<Ticket>();
    ticket_->done = std::move(done);
    ticket_->timer = startTimer(kCollectEveryMs, Qt::PreciseTimer);
    ticket_->quiet.setRemainingTime(quietTime_);
    ticket_->worthShowing = quietTime_.count() == 0;
    startWorker([ticket = ticket_, work = std::move(work)] {
        const auto post = [ticket](std::function<void()> call) {
            const std::scoped_lock lock(ticket->mutex);
            ticket->posted.push_back(std::move(call));
        };
        const auto progress = [ticket](std::size_t cases, std::size_t all) {
            const std::scoped_lock lock(ticket->mutex);
            ticket->percent = static_cast<int>(100 * cases / std::max<std::size_t>(all, 1));
        };
        std::optional<std::string> failure;
        try {
            work({ticket->stop.get_token(), post, progress});
        } catch (const std::exception& error) {
            failure = error.what();
        }
        const std::scoped_lock lock(ticket->mutex);
        ticket->failure = std::move(failure);
        ticket->finished = true;
    });
    if (!wasRunning) {
        emit runningChanged(true);
    }
}

void Job::timerEvent(QTimerEvent* /*event*/) {
    const std::shared_ptr<Ticket> ticket = ticket_;
    if (!ticket) {
        return;
    }
    std::unique_lock lock(ticket->mutex);
    const std::vector<std::function<void()>> posted = std::exchange(ticket->posted, {});
    const bool finished = ticket->finished;
    const std::optional<int> percent = ticket->percent;
    lock.unlock();

    // Any call may abandon, restart or destroy this Job.
    const QPointer<Job> alive(this);
    for (const std::function<void()>& call : posted) {
        call();
        if (!alive || ticket_ != ticket) {
            return;
        }
    }
    if (!finished) {
        if (ticket->quiet.hasExpired() && (!ticket->worthShowing || percent != ticket->announcedPercent)) {
            ticket->worthShowing = true;
            ticket->announcedPercent = percent;
            emit progressed();
        }
        return;
    }
    const std::function<void()> done = std::move(ticket->done);
    release();
    if (ticket->failure) {
        emit failed(QString::fromStdString(*ticket->failure));
    } else {
        done();
    }
    if (alive && !isRunning()) {
        emit runningChanged(false);
    }
}

void Job::release() {
    if (const std::shared_ptr<Ticket> ticket = std::exchange(ticket_, {})) {
        killTimer(ticket->timer);
        ticket->stop.request_stop();
        ticket->done = nullptr; // What it holds belongs to this thread.
    }
}

void Job::stop() {
    if (ticket_) {
        ticket_->stop.request_stop();
    }
}

void Job::abandon() {
    if (isRunning()) {
        release();
        emit runningChanged(false);
    }
}

bool Job::isRunning() const {
    return ticket_ != nullptr;
}

bool Job::isWorthShowing() const {
    return ticket_ && ticket_->worthShowing;
}

std::optional<int> Job::percentDone() const {
    return ticket_ ? ticket_->announcedPercent : std::nullopt;
}

} // namespace pipewright
