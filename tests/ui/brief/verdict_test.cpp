#include "brief_bench.h"
#include "widgets/remark.h"

#include <QSignalSpy>
#include <QTreeView>

using namespace pipewright;

namespace {

struct VerdictBench : test::BriefBench {
    using BriefBench::BriefBench;

    Tone statusTone() { return dynamic_cast<Remark&>(widget("designStatus")).tone(); }
    QTreeView& problems() {
        showPanel(findChild<QWidget*>("problems"));
        return *widget("problems").findChild<QTreeView*>();
    }

    int problemRow(const QString& words) {
        const QAbstractItemModel& model = *problems().model();
        const QModelIndexList found = model.match(model.index(0, 0), Qt::DisplayRole, words, 1, Qt::MatchContains);
        INFO(words.toStdString());
        REQUIRE_FALSE(found.isEmpty());
        return found.front().row();
    }

    void clickProblem(const QString& words) {
        const QModelIndex index = problems().model()->index(problemRow(words), 0);
        problems().scrollTo(index);
        QTest::mouseClick(problems().viewport(), Qt::LeftButton, {}, problems().visualRect(index).center());
    }

    void awaitBursts() {
        REQUIRE(test::eventually([this] { return emergencies().bursts() != nullptr; }));
    }
};

} // namespace

TEST_CASE("A design that leaves a ridge below zero is amber until its remedy has been designed for") {
    VerdictBench bench(test::hamletOverRidge());
    bench.designAndWait();
    CHECK(bench.textOf("totalCost") == "6,000");
    CHECK(bench.textOf("designStatus") == "Meets the limits, with 1 caution");
    CHECK(bench.statusTone() == Tone::Warning);
    CHECK_THAT(bench.textOf("cautionText"), mentions("J1"));
    CHECK(bench.textOf("lowestPressure") == "The lowest pressure is -1.0 m at J1. It has no minimum.");

    const QSignalSpy revealed(&bench.document().selection(), &Selection::revealRequested);
    QTest::mouseClick(&bench.widget("cautionText"), Qt::LeftButton);
    CHECK(bench.document().selection().ids(ElementKind::Node) == std::vector<std::string>{"J1"});
    CHECK(revealed.size() == 1);

    bench.click("remedyCaution");
    CHECK(bench.undoSteps() == 2);
    CHECK_THAT(bench.textOf("bannerText"), mentions("Design (F5) again"));
    CHECK_THAT(bench.textOf("designStatus"), mentions("Out of date"));
    bench.designAndWait();
    CHECK(bench.textOf("totalCost") == "7,000"); // The first 100 m in size M.
    CHECK(bench.statusTone() == Tone::Good);
    CHECK(bench.seen("caution") == nullptr);
}

TEST_CASE("A remedy that the brief has already is refused, and makes no undo step") {
    VerdictBench bench(test::hamletOverRidge());
    bench.designAndWait();
    bench.click("remedyCaution");
    bench.awaitVerdict();
    bench.click("remedyCaution");
    CHECK_THAT(bench.textOf("bannerText"), mentions("already"));
    CHECK(bench.undoSteps() == 2);
    bench.document().undoStack().undo();
    bench.awaitVerdict();
    CHECK(bench.textOf("designStatus") == "Meets the limits, with 1 caution");
}

TEST_CASE("A caution is accepted without outdating the design, and the acceptance is withdrawn") {
    VerdictBench bench(test::hamletOverRidge());
    bench.designAndWait();
    bench.click("acceptCaution");
    CHECK(bench.statusTone() != Tone::Good);
    bench.awaitVerdict();
    CHECK(bench.statusTone() == Tone::Good);
    CHECK_THAT(bench.textOf("revealCaution"), mentions("accepted"));
    CHECK(bench.seen("remedyCaution") == nullptr);
    bench.click("acceptCaution");
    CHECK(bench.statusTone() != Tone::Good);
    bench.awaitVerdict();
    CHECK(bench.statusTone() == Tone::Warning);
    CHECK(bench.brief() == test::hamletOverRidge().brief);
}

TEST_CASE("The Problems tab lists a caution with its buttons, and is never clear before the verdict") {
    VerdictBench bench;
    bench.problems();
    bench.awaitVerdict();
    CHECK(bench.textOf("allClear") == "No problems.");
    bench.document().edit("Ridge", [](Scenario& scenario) {
        scenario = test::hamletOverRidge();
        scenario.network.nodes[1].elevation = 61;
    });
    CHECK(bench.textOf("allClear") == "Checking…");
    bench.storeDesign(test::hamletDesign());
    bench.awaitVerdict();
    CHECK(bench.widget("problems").windowTitle() == "Problems (1)");
    bench.clickProblem("J1");
    CHECK(bench.document().selection().contains({ElementKind::Node, "J1"}));
    bench.click("acceptCaution");
    bench.awaitVerdict();
    CHECK(bench.widget("problems").windowTitle() == "Problems");
    CHECK(bench.problems().model()->index(0, 1).data() == "Accepted");
}

TEST_CASE("A design whose file claims too much is not believed") {
    Scenario scenario = test::hamlet();
    scenario.brief.limits.minPressure = 35; // J2 is 30 m below the reservoir.
    VerdictBench bench(scenario);
    bench.storeDesign(test::hamletDesign());
    CHECK(bench.statusTone() == Tone::Error);
    CHECK(bench.seen("designProof") == nullptr);
    CHECK_THAT(bench.textOf("lowestPressure"), mentions("at J2. It needs 35.0 m"));
}

TEST_CASE("A miss that rounding would hide is given with more decimals") {
    Scenario scenario = test::hamlet();
    scenario.network.nodes[1].demands.clear();
    scenario.network.nodes[2].demands.clear();
    scenario.brief.limits.minPressure = 30.02;
    VerdictBench bench(scenario);
    bench.storeDesign(test::hamletDesign());
    CHECK(bench.textOf("lowestPressure") == "The lowest pressure is 30.00 m at J2. It needs 30.02 m.");
}

TEST_CASE("A junction that fails without the new pipes is excused in one click, and listed") {
    Scenario scenario = test::hamlet();
    scenario.network.nodes[2].elevation = 45;
    scenario.brief.pipes = {{"P1", {}}, {"P2", {}}};
    VerdictBench bench(scenario);
    bench.designAndWait();
    CHECK(bench.statusTone() == Tone::Error);
    CHECK(bench.textOf("excusable") == "Junction J2 fails already, without the new pipes.");
    bench.click("excuseFailures");
    bench.designAndWait();
    CHECK(bench.statusTone() == Tone::Good);
    CHECK(bench.seen("excuseFailures") == nullptr);
    CHECK_THAT(bench.textOf("lowestPressure"), mentions("excused"));
    // 15 m, less 0.033 m and 0.031 m in the two mains, by Hazen and Williams.
    bench.clickProblem("J2 is excused: 14.94 m before, and 14.94 m after");
    CHECK(bench.document().selection().contains({ElementKind::Node, "J2"}));
}

TEST_CASE("A limit that a fire breaks names the fire, and a click shows it") {
    Scenario scenario = test::hamlet();
    scenario.brief.loadings = {{.name = "Day"},
                               {.name = "Fire", .limits = {.minPressure = 14}, .fireAtEach = FireAtEach{0.025}}};
    VerdictBench bench(scenario);
    bench.storeDesign(test::hamletDesign());
    CHECK_THAT(bench.textOf("lowestPressure"), mentions("with a fire at J10"));
    bench.clickProblem("needs 14 m, with a fire at J10");
    CHECK(bench.document().activeLoading() == 1);
    CHECK(bench.analysis().chosenCase() == Incident{.fireNode = 3, .fireFlow = 0.025});
}

TEST_CASE("In a branched network, only a second route would help the worst burst") {
    VerdictBench bench;
    bench.designAndWait();
    bench.awaitBursts();
    CHECK_THAT(bench.textOf("worstBurst"), mentions("P1") && mentions("100%") && mentions("second route"));
    CHECK(bench.seen("designForBursts") == nullptr);
}

TEST_CASE("In a ring, one click designs for the worst burst") {
    Scenario scenario = test::hamletWithRing();
    scenario.network.nodes[1].demands = {{0.004}};
    VerdictBench bench(scenario);
    bench.designAndWait();
    const double plain = bench.document().result()->cost.total;
    bench.awaitBursts();
    CHECK_THAT(bench.textOf("worstBurst"), mentions("P1") && !mentions("second route"));
    bench.click("designForBursts");
    bench.awaitDesign();
    bench.awaitBursts();
    CHECK(bench.statusTone() == Tone::Good);
    CHECK(bench.document().result()->cost.total > plain);
    CHECK(bench.emergencies().bursts()->worst() == nullptr);
    CHECK(bench.seen("designForBursts") == nullptr);
}
