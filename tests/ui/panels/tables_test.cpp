#include "charts/chart_view.h"
#include "ui_support/panel_bench.h"

#include <QHeaderView>
#include <QListWidget>
#include <QMenu>
#include <QSignalSpy>
#include <QToolButton>
#include <QTreeView>

using namespace pipewright;
using test::PanelBench;

namespace {

std::string columnOf(const QTableView& table, const QString& heading) {
    QStringList texts;
    for (int row = 0; row < table.model()->rowCount(); ++row) {
        texts += PanelBench::cell(table, row, heading).data().toString();
    }
    return texts.join(' ').toStdString();
}

void clickHeading(QTableView& table, const QString& heading) {
    const QHeaderView* header = table.horizontalHeader();
    const int x = header->sectionViewportPosition(PanelBench::cell(table, 0, heading).column()) + 20;
    QTest::mouseClick(header->viewport(), Qt::LeftButton, {}, {x, 8});
}

} // namespace

TEST_CASE("Typing runs down a column, through live updates") {
    PanelBench bench;
    auto& table = bench.widget<QTableView>("Junctions");
    PanelBench::clickCell(table, 0, "Elevation (m)");
    bench.type("1\n2");
    bench.awaitResults();
    bench.type("2\nx\n");
    CHECK_THAT(bench.textOf("tableError"), mentions("Elevation of J10"));
    bench.type("3\n");
    CHECK(columnOf(table, "Elevation (m)") == "1.00 22.00 3.00");
    CHECK(bench.seen("tableError") == nullptr);
    CHECK(bench.undoSteps() == 3);
}

TEST_CASE("Tables sort and filter") {
    PanelBench bench;
    auto& table = bench.widget<QTableView>("Junctions");
    clickHeading(table, "Pressure (m)");
    CHECK(columnOf(table, "ID") == "J2 J10 J1");
    clickHeading(table, "ID");
    CHECK(columnOf(table, "ID") == "J1 J2 J10");
    CHECK(bench.document().selection().elements().empty());
    bench.typeInto("tableFilter", "j1");
    CHECK(columnOf(table, "ID") == "J1 J10");
    bench.typeInto("tableFilter", "pres < 45");
    CHECK(columnOf(table, "ID") == "J2 J10");
    bench.typeInto("tableFilter", "demand = 2");
    CHECK(columnOf(table, "ID") == "J2");
}

TEST_CASE("A pasted block is one undo step, or none if a cell is bad") {
    PanelBench bench;
    auto& table = bench.widget<QTableView>("Junctions");
    PanelBench::clickCell(table, 1, "Elevation (m)");
    bench.paste("5\t0.5\r\n6\tmuch\r\n");
    CHECK_THAT(bench.textOf("tableError"), mentions("Demand of J10"));
    bench.paste("1\n2\n3\n");
    CHECK_THAT(bench.textOf("tableError"), mentions("room for 2"));
    bench.paste("ID\tElevation (ft)\nJ1\t3\n");
    CHECK_THAT(bench.textOf("tableError"), mentions("Elevation (m)"));
    CHECK(bench.undoSteps() == 0);
    bench.paste("5\t0.5\r\n6\t0.6\r\n");
    CHECK(columnOf(table, "Elevation (m)") == "10.00 5.00 6.00");
    CHECK(columnOf(table, "Demand (L/s)") == "1.00 0.50 0.60");
    CHECK(bench.undoSteps() == 1);
    bench.paste("Demand\tID\n9\tJ10\n7\tJ1\n");
    CHECK(columnOf(table, "Demand (L/s)") == "7.00 0.50 9.00");
}

TEST_CASE("Copying a whole table and pasting it back changes nothing") {
    Scenario scenario = test::hamlet();
    scenario.network.settings.flowUnit = FlowUnit::Gpm;
    scenario.network.links[1].tag = "=1+1";
    PanelBench bench(scenario);
    bench.storeDesign(test::hamletDesign());
    bench.select(ElementKind::Link, {"P1"});
    auto& table = bench.widget<QTableView>("Pipes");
    CHECK(columnOf(table, "Tag") == " =1+1 ");
    table.setFocus();
    bench.press(Qt::Key_A, Qt::ControlModifier);
    bench.press(Qt::Key_C, Qt::ControlModifier | Qt::ShiftModifier);
    CHECK_THAT(QApplication::clipboard()->text().toStdString(), mentions("\t'=1+1\t"));
    bench.press(Qt::Key_V, Qt::ControlModifier);
    CHECK(bench.seen("tableError") == nullptr);
    CHECK(bench.undoSteps() == 1);
}

TEST_CASE("Fill down, and the selection that tables share") {
    PanelBench bench;
    bench.select(ElementKind::Link, {"P2"});
    auto& table = bench.widget<QTableView>("Pipes");
    CHECK(table.currentIndex().row() == 1);
    PanelBench::clickCell(table, 0, "Length (m)");
    PanelBench::clickCell(table, 2, "Length (m)", Qt::ShiftModifier);
    CHECK(bench.document().selection().ids(ElementKind::Link) == std::vector<std::string>{"P1", "P2", "P3"});
    bench.press(Qt::Key_D, Qt::ControlModifier);
    CHECK(columnOf(table, "Length (m)") == "100.0 100.0 100.0");
    CHECK(bench.undoSteps() == 1);
    bench.document().edit("Remove", [](Scenario& scenario) { scenario.network.links.pop_back(); });
    CHECK(columnOf(table, "ID") == "P1 P2");
    bench.document().reset({});
    CHECK(table.model()->rowCount() == 0);
}

TEST_CASE("A table marks overrides and reverts them") {
    PanelBench bench;
    bench.switchToNewVariant();
    auto& table = bench.widget<QTableView>("Junctions");
    PanelBench::clickCell(table, 1, "Elevation (m)");
    bench.type("33\n");
    CHECK(PanelBench::cell(table, 1, "Elevation (m)").data(Qt::ToolTipRole).toString().contains("The base has 30 m."));
    CHECK_FALSE(PanelBench::cell(table, 0, "Elevation (m)").data(Qt::DecorationRole).isValid());
    bench.pick("tableScope", "Changed");
    CHECK(columnOf(table, "ID") == "J2");
    PanelBench::clickCell(table, 0, "Elevation (m)");
    table.findChild<QAction*>("revertCells")->trigger();
    CHECK(*bench.document().snapshot() == test::hamlet());
}

TEST_CASE("Problems are listed until they are mended, and a click reveals the element") {
    Scenario scenario = test::hamlet();
    scenario.network.links[2].length = 0;
    scenario.brief.loadings = {{.name = "Day"}, {.name = "Strict", .limits = {.minPressure = 35}}};
    PanelBench bench(scenario);
    Diagnostic fromFile = bench.analysis().current()->verification.diagnostics.at(0);
    fromFile.file = "/data/town.inp";
    fromFile.line = 12;
    bench.document().reset({.base = scenario}, {.diagnostics = {fromFile}});
    bench.awaitResults();
    const auto* list = bench.widget("problems").findChild<QTreeView*>();
    const QAbstractItemModel& problems = *list->model();
    REQUIRE(problems.rowCount() == 1);
    CHECK(problems.index(0, 1).data() == "town.inp, line 12");

    bench.document().edit("Mend", [](Scenario& mended) { mended.network.links[2].length = 300; });
    bench.awaitResults();
    REQUIRE(problems.rowCount() == 1);
    CHECK(problems.index(0, 1).data() == "Strict");
    CHECK(bench.widget("problems").windowTitle() == "Problems (1)");
    const QSignalSpy revealed(&bench.document().selection(), &Selection::revealRequested);
    QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualRect(problems.index(0, 0)).center());
    CHECK(bench.document().selection().ids(ElementKind::Node) == std::vector<std::string>{"J2"});
    CHECK(bench.document().activeLoading() == 1);
    CHECK_FALSE(revealed.isEmpty());
}

TEST_CASE("A pump curve is added, typed, plotted and kept while it is used") {
    PanelBench bench;
    bench.trigger("curvesAction");
    QWidget& editor = bench.widget("curves");
    editor.findChild<QListWidget*>()->parentWidget()->findChild<QMenu*>()->actions().front()->trigger();
    auto& table = *editor.findChild<QTableView*>();
    PanelBench::clickCell(table, 0, "Flow (L/s)");
    bench.type("20\t30\t");
    REQUIRE(bench.network().curves.at(0).points == std::vector<Point>{{0.02, 30}});
    // EPANET's one-point curve runs from four thirds of the head to twice the flow.
    const std::vector<ChartPoint> plotted = editor.findChild<ChartView*>()->chart().series.at(0).points;
    CHECK_NEAR(plotted.front().y, 40, 1e-3);
    CHECK_NEAR(plotted.back().x, 0.04, 1e-9);
    bench.type("10\n");
    CHECK(bench.textOf("listRemark") == "Flow must rise from row to row.");
    bench.document().edit("Stall", [](Scenario& scenario) { scenario.network.curves[0].points = {{0, 30}}; });
    CHECK_THAT(bench.textOf("listRemark"), mentions("above zero"));

    bench.document().edit("Use", [](Scenario& scenario) {
        scenario.network.links.push_back({.id = "U", .type = LinkType::Pump, .pump = {.headCurve = "C1"}});
    });
    editor.findChild<QListWidget*>()->setFocus();
    bench.press(Qt::Key_F2);
    bench.type("Main\n");
    CHECK(bench.network().links.back().pump.headCurve == "Main");
    bench.press(Qt::Key_Delete);
    CHECK_THAT(bench.textOf("listError"), mentions("used by Pump U"));
}

TEST_CASE("A pattern takes a row of factors from a spreadsheet") {
    Scenario scenario = test::hamlet();
    scenario.network.patterns = {{.id = "day", .factors = {1}}};
    PanelBench bench(scenario);
    bench.document().selection().reveal({{ElementKind::Pattern, "day"}});
    auto& table = *bench.widget("patterns").findChild<QTableView*>();
    PanelBench::clickCell(table, 0, "Factor");
    bench.paste("0.5\t1.5\t4\n");
    CHECK(bench.network().patterns[0].factors == std::vector<double>{0.5, 1.5, 4});
    CHECK_THAT(bench.textOf("listRemark"), mentions("Average 2.00"));
    bench.press(Qt::Key_Delete);
    CHECK(bench.network().patterns[0].factors == std::vector<double>{1.5, 4});

    bench.document().edit("Use", [](Scenario& used) { used.network.settings.hydraulics.defaultPattern = "day"; });
    bench.widget("patterns").findChild<QListWidget*>()->setFocus();
    bench.press(Qt::Key_Delete);
    CHECK_THAT(bench.textOf("listError"), mentions("used by demands without a pattern"));
}

TEST_CASE("A half-typed cell is entered before a command that leaves it the focus") {
    PanelBench bench;
    bench.document().edit("Add", [](Scenario& scenario) { scenario.network.patterns = {{"day", {1}}}; });
    auto* undo = new QAction("Undo", &bench);
    undo->setShortcut(Qt::Key_F9);
    QObject::connect(undo, &QAction::triggered, &bench.document().undoStack(), &QUndoStack::undo);
    bench.addToToolbar(ToolbarPlace::Undo, undo);
    bench.document().selection().reveal({{ElementKind::Pattern, "day"}});
    QApplication::processEvents();
    PanelBench::clickCell(*bench.widget("patterns").findChild<QTableView*>(), 0, "Factor");
    bench.type("7");
    SECTION("a shortcut") {
        bench.press(Qt::Key_F9);
    }
    SECTION("a toolbar button") {
        QTest::mouseClick(qobject_cast<QToolButton*>(undo->associatedObjects().back()), Qt::LeftButton);
    }
    // Undo takes back the typing, and not the pattern from under it.
    REQUIRE(bench.network().patterns == std::vector<Pattern>{{"day", {1}}});
    bench.document().undoStack().redo();
    CHECK(bench.network().patterns[0].factors == std::vector<double>{7});
}
