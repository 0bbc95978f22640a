#include "canvas/canvas.h"
#include "charts/chart_export.h"
#include "charts/chart_view.h"
#include "charts/charts_tab.h"
#include "charts/design_charts.h"
#include "charts/install.h"
#include "support/catch.h"
#include "support/designed_projects.h"
#include "support/hamlet_fires.h"
#include "support/paths.h"
#include "ui_support/input.h"
#include "ui_support/waiting.h"
#include "widgets/number_text.h"
#include "workbench/shell.h"

#include <QFile>
#include <QPushButton>
#include <QUndoStack>

using namespace pipewright;
using namespace pipewright::test;

namespace {

struct ChartsBench : Shell {
    explicit ChartsBench(Project project) {
        installCharts(*this);
        document().reset(std::move(project));
        resize(1200, 800);
        showActive(*this);
    }

    ChartView& open(const QString& name) {
        auto* page = findChild<QWidget*>(name);
        showChartPage(*this, page);
        return *page->findChild<ChartView*>();
    }
};

} // namespace

TEST_CASE("A chart of a fire loading is of its worst case, and names it also when it is exported") {
    ChartsBench bench({.base = hamletWithFires(0.042)});
    const ChartView& view = bench.open("pressureChart");
    REQUIRE(eventually([&] { return !view.chart().empty(); }));
    CHECK(view.chart().caption.isEmpty());
    bench.document().setActiveLoading(1);
    REQUIRE(eventually([&] { return view.chart().caption.endsWith("a fire of 42 L/s at J10"); }));
    CHECK_NEAR(view.chart().series.at(0).points.at(0).y, hamletPressure(3, 3, 0.042), 0.05);
    const ScratchFolder folder;
    for (const char* name : {"chart.csv", "chart.svg"}) {
        QFile file(QString::fromStdString(folder / name));
        exportChart(view.chart(), file.fileName(), {});
        REQUIRE(file.open(QIODevice::ReadOnly));
        CHECK(file.readAll().contains("a fire of 42 L/s at J10"));
    }
}

TEST_CASE("A search is charted without its dear first designs, and against time only if it took some") {
    DesignResult result{.status = DesignStatus::Feasible,
                        .history = {{1, 9000}, {2, 1400}, {3, 1200}, {4, 1000.001}, {5, 1000}}};
    const Chart slow = progressChart(result, {});
    REQUIRE(slow.series.at(0).points.size() == 3);
    CHECK(slow.series[0].points[0].x == 2);
    CHECK(slow.series[0].points[2].y == 1000);
    CHECK(liveProgressChart(result.history, 6, {}).series.at(0).points.back().x == 6);

    for (CostAtTime& point : result.history) {
        point.seconds *= 1e-5;
    }
    const Chart brief = progressChart(result, {});
    CHECK(brief.x.wholeNumbers);
    CHECK(brief.series.at(0).points.back().x == 3);

    result.history = {{1e-5, 9000}, {2e-5, 800}};
    CHECK(progressChart(result, "EUR").empty());
    CHECK_THAT(progressChart(result, "EUR").emptyText.toStdString(), mentions("800 EUR in under a second"));
}

TEST_CASE("Rings mark all that breaks a limit, and only that") {
    Scenario scenario = hamlet();
    scenario.brief.splitPipes = true;
    scenario.brief.limits = {.maxPressure = 32, .maxVelocity = 1};
    // P1 carries 3 L/s: 0.38 m/s in size L and 1.53 m/s in size S.
    const Design design{{{"P1", {PipeChoice::New, {{"L", 90}, {"S", 10}}}}}};
    const Verification verification = verify(scenario, design);
    const Readings readings(scenario, verification, 0);
    const Chart velocities = velocityChart(readings, verification.loadings[0]);
    REQUIRE(velocities.marks.size() == 1);
    CHECK_NEAR(velocities.marks[0].y, 1.53, 0.01);
    // J1 lies 50 m under the reservoir, and J10, which draws nothing, 40 m.
    CHECK(pressureChart(readings, verification.loadings[0]).marks.size() == 2);
}

TEST_CASE("A velocity limit is not drawn across a pipe that is exempt from it") {
    Scenario scenario = hamlet();
    scenario.brief.limits.maxVelocity = 1;
    const auto chartOf = [&] {
        const Verification verification = verify(scenario, {});
        return velocityChart(Readings(scenario, verification, 0), verification.loadings[0]);
    };
    CHECK(chartOf().limits.size() == 1);
    scenario.brief.pipes["P1"] = {.action = PipeAction::Keep};
    CHECK(chartOf().limits.empty());
    CHECK(chartOf().series.at(1).points.size() == 2);
}

TEST_CASE("The breakdown's axis is true of every variant") {
    Project project{.base = hamlet()};
    project.base.brief.currency = "EUR";
    project.variants.push_back({.name = "Annual"});
    changeVariant(project, 1, [](Scenario& scenario) {
        scenario.brief.capitalFactor = 0.1;
        scenario.brief.currency = "USD";
    });
    layPipes(project, 0, {"M", "M", "M"});
    layPipes(project, 1, {"M", "M", "M"});
    const std::vector<Outcome> outcomes = outcomesOf(project);
    CHECK(costBreakdownChart(outcomes).y.heading() == "Cost (mixed currencies)");
    CHECK(costBreakdownChart(std::span(outcomes).last(1)).y.heading() == "Annual cost (USD)");
    project.variants[1] = {.name = "Not designed"};
    const Chart lone = costBreakdownChart(outcomesOf(project));
    CHECK(lone.y.heading() == "Cost (EUR)");
    CHECK(lone.series.at(0).name == "Base");
    CHECK(lone.hasLegend());
    CHECK_FALSE(costBreakdownChart(std::span(outcomes).first(1)).hasLegend());
}

TEST_CASE("Design brings up the search's chart, which ends at the design's cost") {
    ChartsBench bench(Project{.base = hamlet()});
    const ChartView& progress = bench.open("progressChart");
    bench.open("pressureChart");
    bench.designRunner().setSettings({.method = Method::Tree});
    bench.designRunner().start();
    CHECK(progress.isVisible());
    REQUIRE(eventually([&] { return bench.document().result() != nullptr; }));
    CHECK(eventually(
        [&] { return progress.chart().emptyText.contains(costText(bench.document().result()->cost.total)); }));
}

TEST_CASE("The profile follows the nodes that are clicked on the canvas") {
    ChartsBench bench(Project{.base = hamlet()});
    const ChartView& profile = bench.open("profileChart");
    REQUIRE(eventually([&] { return profile.chart().title == "Profile from R to J2"; }));
    click(*bench.findChild<QPushButton*>("pickPath"));
    click(*bench.canvas().viewport(), bench.canvas().toPixels({300, 300}));
    click(*bench.canvas().viewport(), bench.canvas().toPixels({100, 0}));
    CHECK(eventually([&] { return profile.chart().title == "Profile from J10 to J1"; }));
}

TEST_CASE("A click on the cost curve shows the design at that head, and it can be kept and undone") {
    Project project{.base = hamlet()};
    project.base.brief.sources["R"] = {.minHead = 45, .maxHead = 65, .costPerMetre = 100};
    ChartsBench bench(project);
    bench.designRunner().setSettings({.method = Method::Tree});
    ChartView& curve = bench.open("headCostChart");
    auto& trace = *bench.findChild<QPushButton*>("traceCurve");
    auto& keep = *bench.findChild<QPushButton*>("keepDesign");
    click(trace);
    REQUIRE(eventually([&] { return trace.isEnabled() && !curve.chart().empty(); }));
    const ChartPoint last = curve.chart().series[0].points.back();
    click(curve, curve.positionOf(last.x, last.y));
    REQUIRE(eventually([&] { return keep.isEnabled() && bench.analysis().current(); }));
    CHECK(bench.analysis().isPreviewing());
    CHECK_FALSE(bench.document().result());
    click(keep);
    REQUIRE(bench.document().result());
    CHECK(bench.document().result()->design.sources.at("R").head == 65);
    CHECK(bench.document().result()->cost.total == 6000 + 2000);
    CHECK_FALSE(bench.document().isOutOfDate(0));
    bench.document().undoStack().undo();
    CHECK_FALSE(bench.document().result());
}
