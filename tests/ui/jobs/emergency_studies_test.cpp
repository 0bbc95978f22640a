#include "document/document.h"
#include "jobs/design_runner.h"
#include "jobs/emergency_studies.h"
#include "support/catch.h"
#include "support/hamlet_fires.h"
#include "support/test_networks.h"
#include "ui_support/waiting.h"

#include <QSignalSpy>
#include <QTest>
#include <latch>

namespace pipewright {
namespace {

struct StudyDesk {
    StudyDesk() { open(test::hamletWithFires(0.03)); }

    void open(Scenario scenario) {
        document.reset({.base = std::move(scenario)});
        REQUIRE(test::eventually([this] { return analysis.current() != nullptr; }));
    }
    void raiseReservoir() {
        document.edit("Raise", [](Scenario& scenario) { scenario.network.nodes[0].elevation += 1; });
    }
    bool showsChosenCase() {
        return test::eventually([this] { return analysis.current() && analysis.current()->chosen; });
    }
    bool hasVerdict() {
        return test::eventually([this] { return analysis.current() && analysis.current()->verdict; });
    }

    Document document;
    LiveAnalysis analysis{document};
    DesignRunner runner{document, analysis};
    EmergencyStudies studies{document, analysis, runner};
};

TEST_CASE_METHOD(StudyDesk, "The verdict follows the pressures, and goes with the inputs that it was for") {
    std::vector<bool> judged;
    QObject::connect(&analysis, &LiveAnalysis::changed, [&] {
        if (analysis.current()) {
            judged.push_back(analysis.current()->verdict.has_value());
        }
    });
    open(test::hamletWithRidge());
    const auto verified = analysis.verified();
    REQUIRE(hasVerdict());
    CHECK(judged == std::vector{false, true});
    CHECK(analysis.verified() == verified);
    REQUIRE(analysis.current()->verdict->standing() == 1);
    CHECK(analysis.current()->verdict->cautions[0].kind == CautionKind::NegativePressure);

    document.edit("Lower", [](Scenario& scenario) { scenario.network.nodes[3].elevation = 20; });
    REQUIRE(hasVerdict());
    CHECK(analysis.current()->verdict->standing() == 0);
}

TEST_CASE_METHOD(StudyDesk,
                 "A chosen case has its own pressures, keeps the verdict, and ends with an edit or loading") {
    const Incident fire{.fireNode = 2, .fireFlow = 0.04};
    analysis.showCase(fire);
    REQUIRE(showsChosenCase());
    REQUIRE(hasVerdict());
    CHECK(analysis.loading()->shown == fire);
    CHECK_NEAR(analysis.state()->heads[2].value() - 30, test::hamletPressure(2, 2, 0.04), 0.02);
    CHECK(analysis.current()->verification.meetsLimits());
    SECTION("edit") {
        raiseReservoir();
    }
    SECTION("loading") {
        document.setActiveLoading(1);
    }
    SECTION("nothing") {
        analysis.showCase({});
    }
    REQUIRE(hasVerdict());
    CHECK_FALSE(analysis.current()->chosen);
    CHECK_FALSE(analysis.chosenCase().happens());
    CHECK_FALSE(analysis.current()->verification.loadings[0].shown.happens());
}

TEST_CASE_METHOD(StudyDesk,
                 "A chosen case marks the junctions that are short in it, though another is worse for them") {
    open(test::hamletWithFires(0.07));
    document.setActiveLoading(1);
    REQUIRE(test::hamletPressure(3, 2, 0.07) < 14);
    REQUIRE(test::hamletPressure(2, 1, 0.07) > 14);
    const auto shortWithFireAt = [this](int node) {
        analysis.showCase({.fireNode = node, .fireFlow = 0.07});
        REQUIRE(test::eventually([&] { return analysis.loading()->shown.fireNode == node; }));
        return analysis.current()->shownViolations(1).size();
    };
    CHECK(shortWithFireAt(2) == 2);
    CHECK(shortWithFireAt(1) == 0);
}

TEST_CASE_METHOD(StudyDesk, "A case that names no junction is refused") {
    const QSignalSpy refusals(&analysis, &LiveAnalysis::caseRefused);
    analysis.showCase({.fireNode = 0, .fireFlow = 0.01});
    REQUIRE(test::eventually([&] { return refusals.size() == 1; }));
    CHECK_FALSE(analysis.chosenCase().happens());
}

TEST_CASE_METHOD(StudyDesk, "Bursts are studied unasked and fires when asked, and both follow edits") {
    REQUIRE(test::eventually([this] { return studies.bursts() != nullptr; }));
    CHECK_NEAR(studies.bursts()->worst()->shortfall, 0.003, 1e-9);
    CHECK_FALSE(studies.fires());
    CHECK_FALSE(studies.isRunning());

    studies.startFires();
    REQUIRE(test::eventually([this] { return studies.fires() != nullptr; }));
    CHECK(studies.fires()->loading == 1);
    const double before = studies.fires()->junctions[1].flow.value();
    CHECK_NEAR(before, test::hamletFireFlow(2, 2), 3e-4);
    raiseReservoir();
    CHECK_FALSE(studies.fires());
    CHECK_FALSE(studies.bursts());
    REQUIRE(test::eventually([this] { return studies.fires() && studies.bursts(); }));
    CHECK(studies.fires()->junctions[1].flow.value() > before + 1e-3);

    open(test::hamlet());
    REQUIRE(test::eventually([this] { return !studies.isRunning(); }));
    CHECK_FALSE(studies.fires());
}

TEST_CASE_METHOD(StudyDesk, "A study takes the active loading if that is of its kind, and never one without demand") {
    Scenario scenario = test::hamletWithFires(0.03);
    scenario.brief.loadings.push_back({.name = "Big fire", .fireAtEach = FireAtEach{0.04}});
    scenario.brief.loadings.push_back({.name = "Shut", .demandMultiplier = 0});
    open(scenario);
    studies.startFires();
    for (const auto& [active, fires, bursts] : {std::array<std::size_t, 3>{0, 1, 0}, {2, 2, 0}, {3, 1, 0}}) {
        document.setActiveLoading(active);
        REQUIRE(test::eventually([this] { return studies.fires() && studies.bursts(); }));
        CHECK(studies.fires()->loading == fires);
        CHECK(studies.bursts()->loading == bursts);
    }
}

TEST_CASE_METHOD(StudyDesk, "A study's case is shown in its loading, and the way back leads to the earlier one") {
    studies.startFires();
    REQUIRE(test::eventually([this] { return studies.fires() && studies.bursts(); }));
    const auto bursts = studies.bursts();
    studies.showCase(studies.fires()->loading, studies.fires()->junctions[1].incident());
    REQUIRE(showsChosenCase());
    CHECK(document.activeLoading() == 1);
    CHECK_NEAR(analysis.state()->heads[2].value(), 30 + 14, 0.1);
    CHECK(studies.bursts() == bursts);
    studies.leaveCase();
    CHECK(document.activeLoading() == 0);
    CHECK_FALSE(analysis.current()->chosen);
    CHECK(studies.bursts() == bursts);
}

TEST_CASE_METHOD(StudyDesk, "No study runs during a design, and they follow it") {
    studies.startFires();
    runner.setSettings({.effort = Effort::Quick});
    runner.start();
    bool overlapped = false;
    REQUIRE(test::eventually([&] {
        overlapped |= runner.isRunning() && (studies.fireJob().isRunning() || studies.burstJob().isRunning());
        return !runner.isRunning() && studies.fires() && studies.bursts();
    }));
    CHECK_FALSE(overlapped);
    CHECK(document.result());
}

TEST_CASE_METHOD(StudyDesk, "Stop ends the studies and leaves no part of one") {
    open({test::gridNetwork(40)});
    studies.startFires();
    studies.stop();
    REQUIRE(test::eventually([this] { return !studies.isRunning(); }));
    CHECK_FALSE(studies.fires());
    CHECK_FALSE(studies.bursts());
    CHECK_FALSE(studies.firesAreAsked());
}

TEST_CASE_METHOD(StudyDesk, "A network that cannot be solved is complained of only to one who asks") {
    Scenario scenario = test::hamlet();
    scenario.network.links[2].to = "nowhere";
    const QSignalSpy failures(&studies.burstJob(), &Job::failed);
    open(scenario);
    REQUIRE(test::eventually([this] { return !studies.isRunning(); }));
    CHECK(failures.isEmpty());
    studies.startBursts();
    CHECK(test::eventually([&] { return failures.size() == 1; }));
}

TEST_CASE("A job tells its progress, but not while it is to keep quiet") {
    for (const bool quiet : {false, true}) {
        const auto release = std::make_shared<std::latch>(1);
        bool told = false;
        Job job;
        job.setQuietTime(std::chrono::hours(quiet ? 1 : 0));
        job.start(
            [release, &told](const JobContext& context) {
                context.progress(1, 4);
                context.post([&told] { told = true; });
                release->wait();
                return 0;
            },
            [](int) {});
        CHECK(test::eventually([&] { return told; }));
        CHECK(job.isWorthShowing() == !quiet);
        CHECK(job.percentDone() == (quiet ? std::nullopt : std::optional(25)));
        release->count_down();
    }
}

} // namespace
} // namespace pipewright
