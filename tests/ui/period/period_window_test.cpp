#include "charts/chart_view.h"
#include "charts/charts_tab.h"
#include "design/limits/loading_text.h"
#include "document/selection.h"
#include "hydraulics/laws/head_loss.h"
#include "model/units.h"
#include "period/history_chart.h"
#include "period/hour_loading.h"
#include "period/install.h"
#include "period/time_text.h"
#include "support/catch.h"
#include "support/test_networks.h"
#include "ui_support/input.h"
#include "ui_support/waiting.h"
#include "workbench/shell.h"

#include <QAbstractButton>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QSlider>
#include <QTableView>
#include <QUndoStack>

namespace pipewright::test {
namespace {

/// A town draws 10 L/s, then twice that, in turns of an hour, from a tank of 360 m². A pump lifts 100 L/s by 30 m
/// elsewhere.
Scenario townAndPump() {
    NetworkSketch network;
    network.patterns.push_back({"1", {1, 2}});
    network.tank("T", 20, {.initialLevel = 5, .maxLevel = 6, .diameter = std::sqrt(1440 / std::numbers::pi)}).position =
        Point{0, 0};
    network.junction("Town", 0, 0.01).position = Point{100, 0};
    network.reservoir("Low", 0).position = Point{0, 50};
    network.reservoir("High", 30).position = Point{100, 50};
    network.pipe("Riser", "T", "Town");
    network.pump("Lift", "Low", "High", {{0.1, 30}});
    network.settings.times.duration = 4 * 3600;
    return {network, {}};
}

struct PeriodWindow : Shell {
    PeriodWindow() {
        installPeriod(*this);
        document().reset({.base = townAndPump()});
        resize(1300, 760);
        showActive(*this);
    }

    template <class Widget> Widget& named(const QString& name) {
        auto* widget = findChild<Widget*>(name);
        REQUIRE(widget != nullptr);
        return *widget;
    }

    void waitForMoment() {
        REQUIRE(eventually([&] { return analysis().moment() != nullptr; }));
    }

    void simulate() {
        press(*this, Qt::Key_F6);
        waitForMoment();
    }

    void slideTo(int step) {
        named<QSlider>("timeSlider").setFocus();
        for (int k = 0; k < step; ++k) {
            press(*this, Qt::Key_Right);
        }
    }
};

} // namespace

TEST_CASE("The slider shows a moment, which an edit renews and closing ends") {
    PeriodWindow window;
    CHECK_FALSE(window.named<QWidget>("timeBar").isVisible());
    window.simulate();
    window.slideTo(2);
    CHECK(window.named<QLabel>("shownTime").text() == "2:00");
    CHECK_NEAR(*window.analysis().state()->heads[0], 25 - 0.3, 1e-6);

    window.document().edit("Double", [](Scenario& scenario) { scenario.network.nodes[1].demands[0].base = 0.02; });
    CHECK(window.analysis().moment() == nullptr);
    window.waitForMoment();
    CHECK_NEAR(*window.analysis().state()->heads[0], 25 - 0.6, 1e-6);

    press(window, Qt::Key_F6);
    CHECK(window.analysis().moment() == nullptr);
    CHECK_FALSE(window.named<QWidget>("timeBar").isVisible());
}

TEST_CASE("The chart follows the selection over time, and a click on it picks the moment") {
    PeriodWindow window;
    window.simulate();
    auto& page = window.named<QWidget>("historyChart");
    showChartPage(window, &page);
    ChartView& view = *page.findChild<ChartView*>();
    window.document().selection().set({{ElementKind::Link, "Riser"}});
    REQUIRE(eventually([&] { return view.chart().series.size() == 1; }));
    REQUIRE(view.chart().series[0].points.size() == 5);
    CHECK_NEAR(view.chart().series[0].points[3].y, 0.02, 1e-9);

    click(view, view.positionOf(3, 0.02));
    CHECK(window.analysis().state()->time == 3 * 3600);

    // Another link, with other flows, is named by the legend and shown over the same hours.
    const auto hourWidth = [&] { return view.positionOf(3, 0).x() - view.positionOf(2, 0).x(); };
    const int whole = hourWidth();
    drag(view, view.positionOf(1.5, 0.02), view.positionOf(3.5, 0.012));
    window.document().selection().set({{ElementKind::Link, "Lift"}});
    REQUIRE(eventually([&] { return view.chart().series.at(0).name == "Lift"; }));
    CHECK(view.chart().hasLegend());
    CHECK(hourWidth() > 1.8 * whole);
    CHECK(view.rect().contains(view.positionOf(2, 0.1)));
}

TEST_CASE("A pipe's history takes in all that the design lays there") {
    Scenario scenario = townAndPump();
    scenario.brief.catalogs["PE"] = {{"S", 0.1, 10}, {"L", 0.2, 20}};
    scenario.brief.splitPipes = true;
    const double half = scenario.network.links[0].length / 2;
    const PipeChoice choice = GENERATE(PipeChoice::New, PipeChoice::Parallel);
    scenario.brief.pipes["Riser"] = {choice == PipeChoice::New ? PipeAction::Size : PipeAction::Upgrade, "PE"};
    const Design design{.pipes = {{"Riser", {choice, {{"L", half}, {"S", half}}}}}};
    const auto evaluation = std::make_shared<const Evaluation>(
        Evaluation{std::make_shared<const Scenario>(scenario), verify(scenario, design)});
    REQUIRE(evaluation->verification.built.laid.size() == 2);
    const auto run =
        std::make_shared<const PeriodRun>(PeriodRun{evaluation, analyze(evaluation->verification.built.network)});
    const auto atStart = [&](HistoryKind kind, const ElementRef& element) {
        return historyChart(run, kind, {element}).series.at(0).points.at(0).y;
    };
    CHECK_NEAR(atStart(HistoryKind::Flow, {ElementKind::Link, "Riser"}), 0.01, 1e-7);
    CHECK_NEAR(atStart(HistoryKind::HeadLoss, {ElementKind::Link, "Riser"}),
               25 - atStart(HistoryKind::Head, {ElementKind::Node, "Town"}), 1e-9);
}

TEST_CASE("The Period tab counts energy over the duration that is typed") {
    PeriodWindow window;
    window.showPanel(&window.named<QWidget>("periodPanel"));
    window.simulate();
    auto& duration = window.named<QLineEdit>("duration");
    const auto enter = [&](const QString& text) {
        duration.setFocus();
        duration.selectAll();
        type(window, text);
        press(window, Qt::Key_Return);
    };
    enter("soon");
    CHECK(window.document().network().settings.times.duration == 4 * 3600);
    enter("2:30");
    window.waitForMoment();
    const QAbstractItemModel& table = *window.named<QTableView>("pumpEnergy").model();
    REQUIRE(table.rowCount() == 1);
    CHECK_NEAR(QLocale().toDouble(table.index(0, 5).data().toString()), 2.5 * kGravity * 0.1 * 30 / 0.75, 0.15);
}

TEST_CASE("A period that cannot be simulated says why") {
    PeriodWindow window;
    window.document().edit("Spoil", [](Scenario& scenario) { scenario.network.links[0].length = 0; });
    window.showPanel(&window.named<QWidget>("periodPanel"));
    press(window, Qt::Key_F6);
    auto& messages = window.named<QListWidget>("periodMessages");
    REQUIRE(eventually([&] { return messages.count() == 1; }));
    click(*messages.viewport(), messages.visualItemRect(messages.item(0)).center());
    CHECK(window.document().selection().contains({ElementKind::Link, "Riser"}));
    CHECK_FALSE(window.named<QSlider>("timeSlider").isEnabled());
}

TEST_CASE("A loading is made from the hour shown, in one undo step") {
    PeriodWindow window;
    window.simulate();
    window.slideTo(1);
    click(window.named<QAbstractButton>("makeLoading"));
    REQUIRE(window.document().brief().loadings.size() == 2);
    CHECK(window.document().brief().loadings[1].name == "Hour 1:00");
    CHECK(window.document().brief().loadings[1].demandAt == DemandTime{.hours = 1});
    window.document().undoStack().undo();
    CHECK(window.document().brief().loadings.empty());
}

TEST_CASE("Demands with different patterns each take their own factor in the loading") {
    Scenario scenario = townAndPump();
    scenario.network.patterns.push_back({"shop", {0, 3}});
    scenario.network.nodes.push_back({.id = "Shop", .demands = {{0.5, "shop"}}});
    addLoadingAt(scenario, 3600);
    CHECK_NEAR(totalDemand(scenario.network, scenario.brief.loadings[1]), 1.5 + 0.02, 1e-12);
}

TEST_CASE("Control text with an error is marked and held back until it is mended") {
    PeriodWindow window;
    window.showPanel(&window.named<QWidget>("controlsPanel"));
    auto& text = window.named<QPlainTextEdit>("controlsText");
    text.setFocus();
    type(window, "LINK Lift CLOSED AT TIME 2");
    press(window, Qt::Key_Return);
    type(window, "LINK Nowhere OPEN AT TIME 3");
    REQUIRE(eventually([&] { return text.extraSelections().size() == 1; }));
    CHECK(text.extraSelections()[0].cursor.blockNumber() == 1);
    click(window.named<QAbstractButton>("controlsApply"));
    CHECK(window.document().network().settings.controls.empty());

    text.setFocus();
    press(window, Qt::SHIFT | Qt::Key_Home);
    press(window, Qt::Key_Delete);
    window.named<QPlainTextEdit>("rulesText").setFocus();
    REQUIRE(window.document().network().settings.controls.size() == 1);
    CHECK(window.document().network().settings.controls[0].time == 7200);
    CHECK(text.extraSelections().empty());

    window.document().undoStack().undo();
    CHECK(text.toPlainText().isEmpty());
}

TEST_CASE("Times are read as hours or by the clock, and shown with their day") {
    CHECK(parseElapsed("36") == 36 * 3600);
    CHECK(parseElapsed(" 0:05:30") == 330);
    CHECK_FALSE(parseElapsed("1:75"));
    CHECK_FALSE(parseElapsed("-1"));
    CHECK(momentText(3 * 3600, {.startClockTime = 22 * 3600}) == "3:00 (day 2, 1:00)");
}

} // namespace pipewright::test
