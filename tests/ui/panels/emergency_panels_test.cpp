#include "canvas/canvas.h"
#include "canvas/painting/look.h"
#include "support/hamlet_fires.h"
#include "ui_support/panel_bench.h"

#include <QHeaderView>

using namespace pipewright;
using test::PanelBench;

namespace {

bool showsColumn(const QTableView& table, const QString& heading) {
    return !table.isColumnHidden(PanelBench::cell(table, 0, heading).column());
}

std::string legendOf(const Canvas& canvas) {
    QStringList lines;
    for (const LegendSection& section : canvas.look().legend) {
        lines << section.title << section.notes;
        for (const LegendRow& row : section.rows) {
            lines << row.text;
        }
    }
    return lines.join('\n').toStdString();
}

void awaitFires(PanelBench& bench) {
    REQUIRE(test::eventually([&] { return bench.emergencies().fires() != nullptr; }));
    QApplication::processEvents();
}

void awaitCase(PanelBench& bench) {
    REQUIRE(test::eventually([&] { return bench.seen("leaveCase") != nullptr; }));
    QApplication::processEvents();
}

} // namespace

TEST_CASE("Fire flows get sortable columns once they are asked for, and a click shows the case") {
    PanelBench bench(test::hamletWithFires(0.04));
    auto& table = bench.widget<QTableView>("Junctions");
    CHECK_FALSE(showsColumn(table, "Fire flow (L/s)"));
    bench.trigger("showFireFlows");
    awaitFires(bench);
    REQUIRE(showsColumn(table, "Fire flow (L/s)"));
    CHECK_THAT(legendOf(bench.canvas()), mentions("Under “Fire”") && mentions("Keeping 14.0 m"));

    table.horizontalHeader()->setSortIndicator(PanelBench::cell(table, 0, "Fire flow (L/s)").column(),
                                               Qt::AscendingOrder);
    const auto textAt = [&](int row, const QString& heading) {
        return PanelBench::cell(table, row, heading).data().toString();
    };
    CHECK(textAt(0, "ID") == "J10");
    CHECK_NEAR(textAt(0, "Fire flow (L/s)").toDouble(), 1000 * test::hamletFireFlow(3, 3), 0.3);
    CHECK(textAt(2, "ID") == "J1");
    CHECK(textAt(2, "Limited by") == "J2");
    CHECK_NEAR(textAt(2, "Fire flow (L/s)").toDouble(), 1000 * test::hamletFireFlow(1, 2), 0.5);

    PanelBench::clickCell(table, 2, "Fire flow (L/s)");
    awaitCase(bench);
    CHECK_THAT(bench.textOf("shownCase"), mentions("at J1") && mentions("J2 falls to 14.0 m"));
    CHECK_THAT(bench.textOf("caseOfTables"), mentions("a fire of"));
    CHECK_NEAR(textAt(1, "Pressure (m)").toDouble(), 14, 0.1);
    CHECK(bench.canvas().drawn().burningNode()->node->id == "J1");
    CHECK(bench.canvas().drawn().findNode("J2")->mark == LimitMark::Binding);
    CHECK(bench.canvas().options().nodeColour == NodeMeasure::Pressure);

    bench.click("leaveCase");
    CHECK(bench.seen("casePlate") == nullptr);
    CHECK(bench.document().activeLoading() == 0);
    CHECK(bench.canvas().options().nodeColour == NodeMeasure::FireFlow);
    bench.trigger("showFireFlows");
    CHECK(bench.canvas().options().nodeColour == NodeMeasure::Pressure);
    CHECK_FALSE(showsColumn(table, "Fire flow (L/s)"));
}

TEST_CASE("A junction that falls short of its fire flow is marked, and its figures go grey but stay through an edit") {
    REQUIRE(test::hamletFireFlow(3, 3) < 0.042);
    REQUIRE(test::hamletFireFlow(2, 2) > 0.042);
    PanelBench bench(test::hamletWithFires(0.042));
    bench.canvas().setOptions({.nodeColour = NodeMeasure::FireFlow});
    awaitFires(bench);
    auto& table = bench.widget<QTableView>("Junctions");
    const auto cell = [&](int row, int role) { return PanelBench::cell(table, row, "Fire flow (L/s)").data(role); };
    CHECK(cell(2, Qt::DecorationRole).isValid());
    CHECK_FALSE(cell(1, Qt::DecorationRole).isValid());
    CHECK_THAT(cell(2, Qt::ToolTipRole).toString().toStdString(), mentions("short of the 42 L/s required"));
    CHECK(bench.canvas().drawn().findNode("J10")->mark == LimitMark::Violation);

    const QVariant colour = cell(1, Qt::ForegroundRole);
    const double before = cell(1, Qt::DisplayRole).toDouble();
    bench.document().edit("Raise", [](Scenario& scenario) { scenario.network.nodes[0].elevation = 80; });
    CHECK(cell(1, Qt::DisplayRole).toDouble() == before);
    CHECK(cell(1, Qt::ForegroundRole) != colour);
    awaitFires(bench);
    CHECK(cell(1, Qt::DisplayRole).toDouble() > before);
    CHECK(cell(1, Qt::ForegroundRole) == colour);
    CHECK_FALSE(cell(2, Qt::DecorationRole).isValid());
}

TEST_CASE("Bursts stay out of a first sketch until they are asked for, and the inspector then shows each") {
    PanelBench bench;
    REQUIRE(test::eventually([&] { return bench.emergencies().bursts() != nullptr; }));
    bench.select(ElementKind::Link, {"P2"});
    CHECK(bench.seen("burst_loss") == nullptr);
    CHECK(bench.seen("showCase") == nullptr);

    bench.trigger("showBursts");
    CHECK_THAT(bench.textOf("burst_loss"), mentions("2.00"));
    CHECK(bench.textOf("burst_junction") == "J1");
    CHECK_THAT(legendOf(bench.canvas()), mentions("Cut off or below 20.0 m"));
    bench.widget<QAbstractButton>("showCase").click();
    awaitCase(bench);
    CHECK_THAT(bench.textOf("shownCase"), mentions("a burst in P2") && mentions("2 L/s of 3 L/s is cut off"));
    CHECK(bench.canvas().drawn().burstLink()->link->id == "P2");
    CHECK_NEAR(bench.analysis().state()->flows[0], 0.001, 1e-6);

    bench.select(ElementKind::Link, {"P3"});
    REQUIRE(test::eventually([&] { return bench.analysis().loading()->shown.burstLink == 2; }));
    bench.select(ElementKind::Link, {});
    CHECK(bench.seen("casePlate") == nullptr);
    CHECK(bench.canvas().options().linkColour == LinkMeasure::BurstLoss);
}

TEST_CASE("A case that comes with a selection, as a problem's does, wins over the study's case for that element") {
    PanelBench bench(test::hamletWithFires(0.042));
    bench.trigger("showFireFlows");
    awaitFires(bench);
    const Incident fire{.fireNode = 3, .fireFlow = 0.042};
    bench.emergencies().showCase(1, fire);
    bench.select(ElementKind::Node, {"J2"});
    awaitCase(bench);
    CHECK(bench.analysis().chosenCase() == fire);
    bench.select(ElementKind::Node, {"J1"});
    CHECK(test::eventually([&] { return bench.analysis().chosenCase().fireNode == 1; }));
}

TEST_CASE("A loading with fires shows its worst case, and says which") {
    PanelBench bench(test::hamletWithFires(0.042));
    CHECK(bench.seen("casePlate") == nullptr);
    bench.document().setActiveLoading(1);
    bench.select(ElementKind::Node, {"J10"});
    for (const char* label : {"shownCase", "caseOfTables", "caseOfResults"}) {
        CHECK(bench.textOf(label) == "Worst case of “Fire”: a fire of 42 L/s at J10");
    }
    CHECK(bench.seen("leaveCase") == nullptr);
    CHECK_THAT(legendOf(bench.canvas()), mentions("A fire of 42 L/s at J10"));
    CHECK_THAT(bench.labels(), mentions("with a fire at J10"));
}
