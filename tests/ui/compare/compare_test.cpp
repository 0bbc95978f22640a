#include "canvas/canvas.h"
#include "compare/install.h"
#include "compare/variant_maps.h"
#include "document/selection.h"
#include "study/variants.h"
#include "support/catch.h"
#include "support/designed_projects.h"
#include "support/hamlet.h"
#include "ui_support/input.h"
#include "ui_support/waiting.h"
#include "workbench/shell.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QListWidget>
#include <QTableWidget>
#include <QTreeWidget>
#include <QUndoStack>

using namespace pipewright;
using namespace pipewright::test;

namespace {

struct CompareBench : Shell {
    explicit CompareBench(Project project) {
        installCompare(*this);
        document().reset(std::move(project));
        designRunner().setSettings({.effort = Effort::Quick});
        resize(1300, 800);
        showActive(*this);
    }

    QAction& action(const QString& name) { return *findChild<QAction*>(name); }
    QString describe(int row) {
        return findChild<QListWidget*>("variantList")->item(row)->data(Qt::AccessibleTextRole).toString();
    }

    /// Once the variant has been judged.
    QString verdictOn(int row) {
        REQUIRE(eventually([&] { return !describe(row).contains("Checking"); }));
        return describe(row);
    }

    std::string names() {
        std::string all;
        for (const Variant& variant : document().project().variants) {
            all += variant.name + ';';
        }
        return all;
    }

    /// Returns once the maps are shown, and have made room for their legend.
    QList<Canvas*> compare() {
        action("compare").trigger();
        REQUIRE(eventually([&] { return findChild<QTableWidget*>("comparisonFigures")->rowCount() > 0; }));
        QCoreApplication::processEvents();
        return findChild<QWidget*>("compareView")->findChildren<Canvas*>();
    }

    void typeName(const QString& name) {
        type(*this, name);
        press(*this, Qt::Key_Return);
        QCoreApplication::processEvents();
    }
};

/// The hamlet, and a variant with a higher reservoir and a smaller first pipe.
Project raisedHamlet() {
    Project project{.base = hamlet()};
    addVariant(project, "<b>Raised</b>");
    changeVariant(project, 1, [](Scenario& scenario) { scenario.network.nodes[0].elevation = 70; });
    layPipes(project, 0, {"M", "M", "M"});
    layPipes(project, 1, {"S", "M", "M"});
    return project;
}

} // namespace

TEST_CASE("Variants are created, renamed, made the base and deleted, and every step can be undone") {
    CompareBench bench(Project{.base = hamlet()});
    bench.action("variant-duplicate").trigger();
    bench.typeName("Tall");
    CHECK(bench.names() == "Base;Tall;");
    CHECK(bench.findChild<QComboBox*>("variantChooser")->currentText() == "Tall");
    bench.document().edit("Raise", [](Scenario& scenario) { scenario.network.nodes[0].elevation = 70; });
    bench.action("variant-rename").trigger();
    bench.typeName("Base");
    CHECK(bench.names() == "Base;Tall;");
    CHECK(bench.describe(1).startsWith("Tall"));

    bench.action("variant-base").trigger();
    CHECK(bench.names() == "Tall;Base;");
    CHECK(bench.document().project().base.network.nodes[0].elevation == 70);
    bench.action("variant-delete").trigger();
    CHECK(bench.names() == "Base;");
    CHECK(bench.document().network() == hamlet().network);
    CHECK_FALSE(bench.action("variant-delete").isEnabled());

    for (const char* earlier : {"Tall;Base;", "Base;Tall;", "Base;Tall;", "Base;Base copy;", "Base;"}) {
        bench.document().undoStack().undo();
        CHECK(bench.names() == earlier);
    }
}

TEST_CASE("After a change of base elevations, each variant keeps its overrides and shows as out of date") {
    Project project{.base = hamlet()};
    addVariant(project, "Follower");
    addVariant(project, "Overrider");
    changeVariant(project, 2, [](Scenario& scenario) { scenario.network.nodes[1].elevation = 15; });
    CompareBench bench(project);
    bench.action("design-all").trigger();
    REQUIRE(eventually([&] { return bench.action("design-all").isEnabled(); }));
    for (int row = 0; row < 3; ++row) {
        CHECK(bench.verdictOn(row).contains("Meets the limits"));
    }
    bench.document().edit("Survey", [](Scenario& scenario) { scenario.network.nodes[1].elevation = 12; });
    CHECK(bench.document().snapshotOf(1)->network.nodes[1].elevation == 12);
    CHECK(bench.document().snapshotOf(2)->network.nodes[1].elevation == 15);
    CHECK(bench.describe(0).contains("Out of date"));
    CHECK(bench.describe(1).contains("Out of date"));
    CHECK(bench.describe(2).contains("Meets the limits"));
    bench.document().edit("Survey", [](Scenario& scenario) { scenario.network.nodes[2].elevation = 31; });
    CHECK(bench.describe(2).contains("Out of date"));
}

TEST_CASE("Variants whose stored designs hold no cautions are judged, shown or not, before any is called good") {
    Project project{.base = hamletOverRidge()};
    addVariant(project, "Thin");
    addVariant(project, "Strict");
    changeVariant(project, 2, [](Scenario& scenario) { scenario.brief.limits.minPressure = 35; });
    layPipes(project, 0, {"M", "S", "S"});
    layPipes(project, 1, {"S", "S", "S"});
    layPipes(project, 2, {"S", "S", "S"});
    CompareBench bench(project);
    bench.document().reset(Project{});
    bench.document().reset(project);
    for (int row = 0; row < 3; ++row) {
        CHECK(bench.describe(row).contains("Checking"));
    }
    CHECK(bench.verdictOn(0).contains("Meets the limits, 7,000"));
    CHECK(bench.verdictOn(1).contains("Meets the limits, with 1 caution, 6,000"));
    CHECK(bench.verdictOn(2).contains("Breaks the limits"));

    const QList<Canvas*> maps = bench.compare();
    CHECK_FALSE(maps[0]->accessibleDescription().contains("caution"));
    CHECK(maps[1]->accessibleDescription().contains("with 1 caution"));
    const QTableWidget& figures = *bench.findChild<QTableWidget*>("comparisonFigures");
    const QColor green = toneColour(Tone::Good, figures.palette());
    CHECK(figures.item(0, 1)->foreground() == green);
    CHECK(figures.item(0, 2)->foreground() == toneColour(Tone::Warning, figures.palette()));
    CHECK(figures.item(1, 3)->text() == "−1,000");
    CHECK(figures.item(1, 3)->foreground() != green);
    bench.document().edit("Raise", [](Scenario& scenario) { scenario.network.nodes[1].elevation = 61; });
    CHECK(figures.item(0, 1)->foreground() != green);
}

TEST_CASE("Design all leaves a network alone in which nothing is new") {
    Project project{.base = hamlet()};
    project.base.brief.pipeDefault.action = PipeAction::Keep;
    CompareBench bench(project);
    bench.action("design-all").trigger();
    REQUIRE(eventually([&] { return bench.action("design-all").isEnabled(); }));
    CHECK(bench.describe(0).contains("Not designed"));
    CHECK(bench.findChild<QLabel*>("bannerText")->text().contains("what is new"));
}

TEST_CASE("The list says which variant Design is working on") {
    CompareBench bench(raisedHamlet());
    bench.designRunner().start();
    CHECK(bench.describe(0).contains("Designing"));
    CHECK_FALSE(bench.describe(1).contains("Designing"));
    REQUIRE(eventually([&] { return !bench.designRunner().isRunning(); }));
    CHECK(bench.verdictOn(0).contains("Meets the limits"));
}

TEST_CASE("Try every method gives a variant for each method that can take the network, once") {
    CompareBench bench(Project{.base = hamletWithRing()});
    for (int round = 0; round < 2; ++round) {
        bench.action("try-methods").trigger();
        REQUIRE(eventually([&] { return bench.action("try-methods").isEnabled(); }));
        CHECK(bench.names() == "Base;Base – Automatic;Base – Decomposition;Base – Powell;");
    }
    CHECK(bench.document().project().variants.back().result->method == Method::Powell);
    CHECK_FALSE(bench.document().project().variants.front().result);
}

TEST_CASE("Compare fits the networks of all its variants") {
    Project project = raisedHamlet();
    Scenario moved = resolve(project, 1);
    const Point far{-2000, 900};
    moved.network.nodes[0].position = far;
    setScenario(project, 1, moved);
    CompareBench bench(project);
    const Canvas& right = *bench.compare().at(1);
    CHECK(QRectF(right.viewport()->rect()).contains(right.toPixels(far)));
    bench.resize(900, 600);
    QCoreApplication::processEvents();
    CHECK(QRectF(right.viewport()->rect()).contains(right.toPixels(far)));

    // These pipes are too short on screen for IDs, until the view comes closer.
    CHECK_FALSE(right.options().nodeIds);
    scroll(*right.viewport(), right.toPixels({100, 0}), 12);
    CHECK(right.options().nodeIds);
}

TEST_CASE("Compare shares view, selection and colours, and marks, tabulates and lists the differences") {
    CompareBench bench(raisedHamlet());
    const QList<Canvas*> canvases = bench.compare();
    Canvas& left = *canvases.at(0);
    Canvas& right = *canvases.at(1);
    CHECK((right.isVisible() && !canvases.at(2)->isVisible()));
    CHECK(right.content().evaluation->scenario->network.nodes[0].elevation == 70);
    CHECK(left.mapStyle().scales.value() == right.mapStyle().scales.value());

    const double before = left.view().pixelsPerUnit;
    scroll(*right.viewport(), right.toPixels({100, 0}), 1);
    CHECK(left.view().pixelsPerUnit > before);
    CHECK_NEAR(left.view().pixelsPerUnit, right.view().pixelsPerUnit, 1e-9);
    click(*right.viewport(), right.toPixels({100, 0}));
    CHECK(bench.document().selection().contains({ElementKind::Node, "J1"}));

    bench.findChild<QCheckBox*>("markDifferences")->click();
    CHECK(left.mapStyle().overrides.value().elements.empty());
    CHECK(right.mapStyle().overrides.value().elements.at({ElementKind::Link, "P1"}).label == "80 › 50");
    CHECK_FALSE(right.mapStyle().overrides.value().elements.contains({ElementKind::Link, "P2"}));

    const auto& figures = *bench.findChild<QTableWidget*>("comparisonFigures");
    CHECK(figures.horizontalHeaderItem(2)->text() == "<b>Raised</b>");
    CHECK(figures.item(1, 3)->text().remove(',') == "−1000");
    const QTreeWidgetItem& difference = *bench.findChild<QTreeWidget*>("inputDifferences")->topLevelItem(0)->child(0);
    CHECK(difference.text(0) == "Reservoir R: Elevation");
    CHECK(difference.text(2) == "70 m");

    bench.action("variant-delete").trigger();
    CHECK(bench.canvas().isVisible());
}

TEST_CASE("A slight change of bore is labelled with enough digits to show it") {
    Project project = raisedHamlet();
    changeVariant(project, 1, [](Scenario& scenario) { scenario.brief.catalogs["PE"][1].diameter = 0.0804; });
    const Outcome base = outcomeOf(project, 0);
    const StyleOverrides marks = differenceStyle(designChanges(base, outcomeOf(project, 1)), base);
    CHECK(marks.elements.at({ElementKind::Link, "P2"}).label == "80.0 › 80.4");
}
