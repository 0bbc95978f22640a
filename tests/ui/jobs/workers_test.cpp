#include "document/document.h"
#include "io/files.h"
#include "jobs/design_runner.h"
#include "jobs/live_analysis.h"
#include "support/catch.h"
#include "support/method_trials.h"
#include "support/paths.h"
#include "ui_support/waiting.h"

#include <QTest>
#include <QUndoStack>
#include <algorithm>
#include <random>

namespace pipewright {
namespace {

Project gravityProject() {
    Project project{.base = test::paperCase("gravity")};
    project.variants.push_back({.name = "Other"});
    return project;
}

struct Desk {
    Desk() {
        document.reset(gravityProject());
        runner.setSettings({.effort = Effort::Quick});
    }

    void lowerFirstNode(double metres = 0.25) {
        document.edit("Lower", [&](Scenario& scenario) { scenario.network.nodes[0].elevation -= metres; });
    }
    bool settles() {
        return test::eventually([this] { return !runner.isRunning() && analysis.current(); });
    }

    Document document;
    LiveAnalysis analysis{document};
    DesignRunner runner{document, analysis};
};

TEST_CASE_METHOD(Desk, "The analysis is null from an edit until it has caught up") {
    REQUIRE(settles());
    const double head = analysis.state()->heads[0].value();
    const double elevation = document.network().nodes[0].elevation;
    for (int edit = 0; edit < 20; ++edit) {
        lowerFirstNode(1);
        CHECK(analysis.current() == nullptr);
        CHECK(analysis.state() == nullptr);
    }
    REQUIRE(settles());
    CHECK_NEAR(analysis.current()->verification.built.network.nodes[0].elevation, elevation - 20, 1e-9);
    CHECK_NEAR(analysis.state()->heads[0].value(), head, 1e-6);
}

TEST_CASE_METHOD(Desk, "A design is recorded as it improves, and is one undo step") {
    runner.start();
    REQUIRE(settles());
    REQUIRE(document.result());
    REQUIRE_FALSE(runner.history().empty());
    CHECK(std::ranges::is_sorted(runner.history(), std::greater{}, &CostAtTime::cost));
    CHECK_NEAR(analysis.current()->verification.cost.total, runner.history().back().cost, 1e-6);
    CHECK(analysis.current()->verification.feasible());
    CHECK_FALSE(analysis.isPreviewing());
    CHECK(document.undoStack().count() == 1);
    document.undoStack().undo();
    CHECK_FALSE(document.result());
}

TEST_CASE_METHOD(Desk, "Stop keeps the best design so far") {
    runner.setSettings({.timeLimit = 50});
    runner.start();
    REQUIRE(test::eventually([this] { return !runner.history().empty(); }));
    runner.stop();
    REQUIRE(settles());
    REQUIRE(document.result());
    CHECK(document.result()->usable());
    CHECK(document.result()->stopReason != StopReason::TimeLimit);
}

TEST_CASE_METHOD(Desk, "A run never lands on newer inputs or on another project") {
    runner.start();
    SECTION("edited") {
        lowerFirstNode();
    }
    SECTION("reopened") {
        document.reset(gravityProject());
    }
    CHECK_FALSE(runner.isRunning());
    QTest::qWait(200);
    CHECK_FALSE(document.result());
    CHECK_FALSE(analysis.isPreviewing());
}

TEST_CASE_METHOD(Desk, "A run goes on through a rename of its variant and edits of another, and lands on its own") {
    runner.start();
    document.editProject("Rename", [](Project& project) { project.variants[0].name = "First"; });
    document.setActiveVariant(1);
    lowerFirstNode();
    REQUIRE(settles());
    CHECK(document.project().variants[0].result);
    CHECK_FALSE(document.isOutOfDate(0));
    CHECK_FALSE(document.result());
    CHECK(analysis.current()->verification.design.pipes.empty());
}

TEST_CASE_METHOD(Desk, "Re-sizing joins the undo step of the edit that caused it, and leaves an undo alone") {
    runner.start();
    REQUIRE(settles());
    const auto first = document.result();
    runner.setSettings({.resizeAfterEdits = true});
    lowerFirstNode(5);
    REQUIRE(test::eventually([this] { return !document.isOutOfDate(0); }));
    CHECK(document.undoStack().count() == 2);
    document.undoStack().undo();
    CHECK(document.result() == first);
    QTest::qWait(400);
    CHECK(document.undoStack().canRedo());
}

TEST_CASE("Editing, switching and closing while workers run never shows a result of other inputs") {
    std::mt19937 random(5);
    for (int round = 0; round < 6; ++round) {
        Desk desk;
        Document& document = desk.document;
        QObject::connect(&desk.analysis, &LiveAnalysis::changed, [&] {
            const auto evaluation = desk.analysis.current();
            REQUIRE((!evaluation || *evaluation->scenario == *document.snapshot()));
        });
        QObject::connect(&desk.runner, &DesignRunner::finished, [&](const std::shared_ptr<const DesignResult>& result) {
            const auto inputs = document.snapshotOf(desk.runner.variant());
            REQUIRE((!result || !result->usable() || verify(*inputs, result->design).feasible()));
        });
        const std::vector<std::function<void()>> moves{
            [&] { desk.runner.start(); },         [&] { desk.runner.stop(); },
            [&] { desk.lowerFirstNode(-0.5); },   [&] { document.setActiveVariant(random() % 2); },
            [&] { document.undoStack().undo(); }, [&] { document.undoStack().redo(); }};
        for (int move = 0; move < 30; ++move) {
            moves[random() % moves.size()]();
            QTest::qWait(static_cast<int>(random() % 12));
        }
        desk.runner.start();
        desk.lowerFirstNode();
        desk.runner.start();
        CHECK(desk.runner.isRunning()); // The desk now closes over both workers.
    }
}

} // namespace
} // namespace pipewright
