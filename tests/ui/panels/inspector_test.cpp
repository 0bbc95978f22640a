#include "canvas/canvas.h"
#include "ui_support/panel_bench.h"

#include <QToolButton>

using namespace pipewright;
using test::PanelBench;

TEST_CASE("Elevations and demands are typed for one node after another without the mouse") {
    PanelBench bench;
    bench.select(ElementKind::Node, {"J1"});
    bench.canvas().setFocus();
    bench.type("11\n1.5");
    bench.press(Qt::Key_PageDown);
    bench.type("12\t2.5");
    bench.press(Qt::Key_Return, Qt::ControlModifier);
    bench.type("13\n3.5\n");
    for (int i = 1; i <= 3; ++i) {
        CHECK(bench.network().nodes[i].elevation == 10 + i);
        CHECK_NEAR(bench.network().nodes[i].demands.at(0).base, (i + 0.5) / 1000, 1e-15);
    }
    CHECK(bench.undoSteps() == 6);
}

TEST_CASE("Live results leave the focus and the typing alone") {
    PanelBench bench;
    bench.select(ElementKind::Node, {"J10"});
    bench.typeInto("elevation", "45\n4");
    bench.awaitResults();
    CHECK(QApplication::focusWidget() == &bench.widget("demand"));
    CHECK(bench.textOf("demand") == "4");
    CHECK_THAT(bench.labels(), mentions("needs 20 m"));
    // What is still being typed belongs to the element for which it was begun.
    bench.select(ElementKind::Node, {"J1"});
    CHECK(bench.network().nodes[3].demands.at(0).base == 0.004);
    CHECK(bench.textOf("demand") == "1");
}

TEST_CASE("A bad value is explained in place and changes nothing") {
    PanelBench bench;
    bench.select(ElementKind::Link, {"P1"});
    bench.typeInto("length", "-5\n");
    CHECK_THAT(bench.labels(), mentions("Must be above 0 m."));
    CHECK(QApplication::focusWidget() == &bench.widget("length"));
    bench.type("ten\n");
    CHECK_THAT(bench.labels(), mentions("is not a number"));
    bench.press(Qt::Key_Escape);
    CHECK(bench.textOf("length") == "100");
    bench.typeInto("id", "P2\n");
    CHECK(bench.network().links[0].id == "P1");
    CHECK(bench.undoSteps() == 0);
}

TEST_CASE("Many elements are edited at once, and mixed values show as such") {
    PanelBench bench;
    bench.document().selection().set({{ElementKind::Node, "J1"}, {ElementKind::Node, "J2"}, {ElementKind::Link, "P1"}});
    CHECK(bench.textOf("elevation").empty());
    CHECK(bench.widget<QLineEdit>("elevation").placeholderText() == "Mixed");
    CHECK(bench.textOf("outflow") == "3.00 L/s in all");
    bench.typeInto("elevation", "\t");
    CHECK(bench.undoSteps() == 0);
    bench.typeInto("min_pressure", "none\n");
    CHECK(bench.document().brief().nodes.size() == 2);
    CHECK(bench.undoSteps() == 1);
    bench.pick("inspectedType", "Pipe P1");
    bench.pick("action", "Existing");
    CHECK(bench.document().brief().ruleFor("P1").action == PipeAction::Keep);
}

TEST_CASE("A renamed element stays in the inspector, with its ID as plain text") {
    PanelBench bench;
    bench.select(ElementKind::Node, {"J1"});
    bench.typeInto("id", "<b>x</b>\n7\n");
    CHECK(bench.network().links[0].to == "<b>x</b>");
    CHECK(bench.network().nodes[1].elevation == 7);
    CHECK(bench.textOf("inspectorTitle") == "Junction <b>x</b>");
    CHECK(bench.widget<QLabel>("inspectorTitle").textFormat() == Qt::PlainText);
}

TEST_CASE("A size or a diameter given by hand to a designed pipe takes effect") {
    PanelBench bench;
    bench.storeDesign(test::hamletDesign());
    bench.select(ElementKind::Link, {"P1"});
    const auto solvedDiameter = [&] {
        bench.awaitResults();
        return bench.analysis().current()->verification.built.network.links[0].diameter;
    };
    CHECK(bench.textOf("diameter") == "100");
    CHECK(bench.textOf("cost") == "3,000");

    bench.pick("size", "M");
    CHECK(solvedDiameter() == 0.08);
    CHECK(bench.textOf("velocity") == "0.60 m/s"); // 3 L/s in 80 mm.
    CHECK(bench.document().result()->cost.total == 17000);
    CHECK(bench.document().brief().ruleFor("P1").sizes == std::vector<std::string>{"M"});
    CHECK(bench.document().isOutOfDate(0));

    bench.typeInto("diameter", "200\n");
    CHECK(solvedDiameter() == 0.2);
    CHECK(bench.textOf("size") == "XL");
    bench.typeInto("diameter", "123\n");
    CHECK(solvedDiameter() == 0.123);
    CHECK_THAT(bench.labels(), mentions("not priced"));

    bench.document().undoStack().setIndex(1);
    CHECK(solvedDiameter() == 0.1);
    CHECK_FALSE(bench.document().isOutOfDate(0));
    bench.pick("action", "Existing");
    CHECK(solvedDiameter() == 0.1);
}

TEST_CASE("A designed pump shows its head, impeller and speed") {
    Scenario scenario = test::hamlet();
    scenario.network.links[0] = {.id = "U", .type = LinkType::Pump, .from = "R", .to = "J1", .pump = {.power = 1000}};
    scenario.brief.pumps["U"] = {.minHead = 1, .maxHead = 150, .impeller = Impeller{38.88, 59716.1, 1.3}};
    PanelBench bench(scenario);
    bench.storeDesign({.design = {.pumps = {{"U", {69.2, 420.0 / 3600}}}}});
    bench.select(ElementKind::Link, {"U"});
    CHECK(bench.textOf("designed_head") == "69.20 m");
    CHECK(bench.textOf("impeller_diameter") == "295.7 mm"); // Kessler and Shamir have 29.6 cm.
    CHECK(bench.seen("rotational_speed") == nullptr);
    bench.typeInto("specific_speed", "0.1\n");
    CHECK(bench.textOf("rotational_speed") == "2,336 rpm"); // 60 · 0.1 · (9.807 · 69.2)^¾ / √0.1167
}

TEST_CASE("Demand categories are added in the inspector") {
    PanelBench bench;
    bench.select(ElementKind::Node, {"J1"});
    bench.unfold("Demand categories");
    PanelBench::clickCell(bench.widget<QTableView>("demandCategories"), 1, "Base (L/s)");
    bench.type("4\t\tschool\n");
    CHECK(bench.network().nodes[1].demands == std::vector<Demand>{{0.001}, {0.004, "", "school"}});
    bench.awaitResults();
    CHECK(bench.textOf("outflow") == "5.00 L/s");
}

TEST_CASE("An override is marked, and once reverted follows the base again") {
    PanelBench bench;
    bench.switchToNewVariant();
    bench.select(ElementKind::Node, {"J10"});
    const auto marks = [&] {
        QList<QToolButton*> buttons = bench.widget("inspector").findChildren<QToolButton*>();
        buttons.removeIf(
            [](const QToolButton* b) { return !b->isVisible() || !b->toolTip().contains("The base has"); });
        return buttons;
    };
    CHECK(marks().isEmpty());
    bench.typeInto("elevation", "25\n3\n");
    REQUIRE(marks().size() == 2);
    CHECK(marks().front()->toolTip().contains("The base has 20 m."));
    QTest::mouseClick(marks().back(), Qt::LeftButton);
    CHECK(bench.network().nodes[3].demands.empty());
    CHECK(bench.network().nodes[3].elevation == 25);
    bench.click("revertElement");
    CHECK(*bench.document().snapshot() == test::hamlet());
    CHECK(marks().isEmpty());

    bench.select(ElementKind::Link, {"P1"});
    bench.pick("smallest_size", "L");
    REQUIRE(marks().size() == 1);
    QTest::mouseClick(marks().front(), Qt::LeftButton);
    CHECK(*bench.document().snapshot() == test::hamlet());
}

TEST_CASE("A valve is set and reconnected, and a tank becomes a reservoir") {
    Scenario scenario = test::hamlet();
    scenario.network.nodes.push_back({.id = "T", .type = NodeType::Tank, .elevation = 50, .tank = {2, 0, 5, 10}});
    scenario.network.links.push_back(
        {.id = "V", .type = LinkType::Valve, .from = "T", .to = "J10", .diameter = 0.1, .valve = {ValveType::Tcv, 5}});
    PanelBench bench(scenario);
    bench.select(ElementKind::Link, {"V"});
    CHECK(bench.textOf("loss_setting") == "5");
    bench.pick("valve_type", "Flow control");
    bench.typeInto("flow_setting", "2\n");
    CHECK(bench.network().links[3].valve == Valve{ValveType::Fcv, 0.002});
    bench.unfold("More");
    bench.typeInto("to", "nowhere\n");
    CHECK_THAT(bench.labels(), mentions("There is no node"));
    bench.type("J2\n");
    CHECK(bench.network().links[3].to == "J2");
    bench.select(ElementKind::Node, {"T"});
    CHECK(bench.textOf("initial_level") == "2");
    bench.unfold("More");
    bench.pick("type", "Reservoir");
    CHECK(bench.textOf("head") == "52");
}

TEST_CASE("A note takes several lines") {
    Scenario scenario = test::hamlet();
    scenario.network.notes = {{.id = "N1", .text = "Old"}};
    PanelBench bench(scenario);
    bench.select(ElementKind::Note, {"N1"});
    bench.press(Qt::Key_F2);
    bench.type("School");
    bench.press(Qt::Key_Return, Qt::ShiftModifier);
    bench.type("400 pupils\n");
    CHECK(bench.network().notes[0].text == "School\n400 pupils");
    bench.press(Qt::Key_F2);
    bench.type("\b\n");
    bench.awaitResults();
    CHECK_THAT(bench.labels(), mentions("needs some text"));
    CHECK(bench.undoSteps() == 1);
}
