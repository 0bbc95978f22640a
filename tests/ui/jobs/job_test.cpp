#include "jobs/jobs.h"
#include "support/catch.h"
#include "ui_support/waiting.h"

#include <QTest>
#include <atomic>
#include <thread>

namespace pipewright {
namespace {

/// Work that lasts until it is told to stop, then posts, and says when it has ended.
auto workUntilStopped(std::shared_ptr<std::atomic<bool>> ended, std::function<void()> posted) {
    return [ended, posted = std::move(posted)](const JobContext& context) {
        while (!context.stop.stop_requested()) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        context.post(posted);
        *ended = true;
        return 7;
    };
}

TEST_CASE("Work runs on another thread, and its posts and result arrive in order on this one") {
    const std::thread::id here = std::this_thread::get_id();
    std::vector<int> heard;
    const auto hear = [&](int what) { heard.push_back(std::this_thread::get_id() == here ? what : -1); };
    Job job;
    job.start(
        [&](const JobContext& context) {
            context.post([&] { hear(1); });
            context.post([&] { hear(2); });
            return std::this_thread::get_id();
        },
        [&](std::thread::id worker) { hear(worker != here ? 3 : -1); });
    CHECK(job.isRunning());
    REQUIRE(test::eventually([&] { return !job.isRunning(); }));
    CHECK(heard == std::vector{1, 2, 3});
}

TEST_CASE("Stopped work still gives its result") {
    int result = 0;
    Job job;
    job.start(workUntilStopped(std::make_shared<std::atomic<bool>>(), [] {}), [&](int value) { result = value; });
    job.stop();
    REQUIRE(test::eventually([&] { return !job.isRunning(); }));
    CHECK(result == 7);
}

TEST_CASE("Work that is replaced, abandoned or outlives its job is never heard from") {
    const auto ended = std::make_shared<std::atomic<bool>>();
    int heard = 0;
    auto job = std::make_unique<Job>();
    job->start(workUntilStopped(ended, [&] { ++heard; }), [&](int) { ++heard; });
    SECTION("replaced") {
        job->start([](const JobContext&) { return 0; }, [](int) {});
    }
    SECTION("abandoned") {
        job->abandon();
    }
    SECTION("destroyed") {
        job.reset();
    }
    REQUIRE(test::eventually([&] { return ended->load(); }));
    QTest::qWait(30);
    CHECK(heard == 0);
}

TEST_CASE("A job may be destroyed by what it posts") {
    auto job = std::make_unique<Job>();
    bool finished = false;
    job->start(
        [&job](const JobContext& context) {
            context.post([&job] { job.reset(); });
            return 0;
        },
        [&](int) { finished = true; });
    REQUIRE(test::eventually([&] { return !job; }));
    CHECK_FALSE(finished);
}

TEST_CASE("An exception in the work is a failure with its message") {
    QString message;
    Job job;
    QObject::connect(&job, &Job::failed, [&](const QString& text) { message = text; });
    job.start([](const JobContext&) -> int { throw std::runtime_error("No water"); },
              [](int) { FAIL("It has no result"); });
    REQUIRE(test::eventually([&] { return !job.isRunning(); }));
    CHECK(message == "No water");
}

} // namespace
} // namespace pipewright
