#include "canvas/canvas.h"
#include "exchange/file_commands.h"
#include "exchange/install.h"
#include "exchange/preview_dialog.h"
#include "io/files.h"
#include "io/gis/gis_library.h"
#include "model/geometry.h"
#include "support/catch.h"
#include "support/paths.h"
#include "ui_support/waiting.h"
#include "workbench/shell.h"

#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QDropEvent>
#include <QListWidget>
#include <QMimeData>
#include <QPushButton>
#include <QTest>
#include <QUndoStack>

using namespace pipewright;
using test::eventually;

namespace {

struct ExchangeWindow {
    test::ScratchFolder folder;
    Shell bench;

    ExchangeWindow() {
        installExchange(bench);
        bench.resize(1000, 700);
        bench.show();
    }

    QString pathOf(const std::string& name) const { return QString::fromStdString((folder / name).string()); }
    const Network& network() { return bench.document().network(); }
    QUndoStack& undoStack() { return bench.document().undoStack(); }

    void drop(const QString& file) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(file)});
        QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent dropped({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&bench, &enter);
        QApplication::sendEvent(&bench, &dropped);
    }

    QDialog& openDialog() {
        REQUIRE(eventually([] { return QApplication::activeModalWidget() != nullptr; }));
        return *qobject_cast<QDialog*>(QApplication::activeModalWidget());
    }

    PreviewDialog& dropFile(const std::string& name, const std::string& content) {
        saveBytes(content, folder / name);
        drop(pathOf(name));
        return dynamic_cast<PreviewDialog&>(openDialog());
    }
};

std::string settledSummary(const PreviewDialog& dialog) {
    REQUIRE(eventually([&] { return dialog.summary().endsWith('.'); }));
    return dialog.summary().toStdString();
}

void confirm(PreviewDialog& dialog) {
    settledSummary(dialog);
    QTest::mouseClick(dialog.findChild<QPushButton*>("import"), Qt::LeftButton);
}

void chooseItem(const PreviewDialog& dialog, const QString& name, const QString& item) {
    auto* combo = dialog.findChild<QComboBox*>(name);
    REQUIRE(combo != nullptr);
    QTest::keyClick(combo, Qt::Key_Home);
    for (int step = 0; step < combo->findText(item); ++step) {
        QTest::keyClick(combo, Qt::Key_Down);
    }
    REQUIRE(combo->currentText() == item);
}

} // namespace

TEST_CASE_METHOD(ExchangeWindow,
                 "An import lists its bad rows, changes nothing until confirmed, and is one undo step") {
    const std::string table = "ID,X,Y,Elevation\nA,0,0,10\n<b>x</b>,50,0,high\nC,90,0,12\n";
    PreviewDialog& cancelled = dropFile("nodes.csv", table);
    CHECK(settledSummary(cancelled) == "Adds 2 nodes. 1 bad row is left out.");
    CHECK(cancelled.findChild<QListWidget*>("problems")->item(0)->text().toStdString() ==
          "Row 3: Elevation: \"high\" is not a number.");
    CHECK(network().nodes.empty());
    QTest::keyClick(&cancelled, Qt::Key_Escape);
    CHECK(undoStack().count() == 0);

    PreviewDialog& confirmed = dropFile("nodes.csv", table);
    settledSummary(confirmed);
    QTest::keyClick(&confirmed, Qt::Key_Return);
    CHECK(network().nodes.size() == 2);
    CHECK(undoStack().count() == 1);
    undoStack().undo();
    CHECK((*bench.document().snapshot() == Scenario{}));
}

TEST_CASE_METHOD(ExchangeWindow, "Columns, units and the decimal mark can be chosen") {
    PreviewDialog& dialog = dropFile("Offer.csv", "Name;Opening;Price\nA;4;1.250\n");
    CHECK(settledSummary(dialog) == "Nothing can be imported yet.");
    chooseItem(dialog, "column diameter", "Opening");
    chooseItem(dialog, "unit diameter", "in");
    CHECK(settledSummary(dialog) == "Nothing can be imported. 1 bad row is left out.");
    chooseItem(dialog, "decimal mark", "Comma: 1.234,5");
    confirm(dialog);
    CHECK((bench.document().brief().catalogs.at("Offer") == Catalog{{"A", 0.1016, 1250}}));
    CHECK(bench.document().brief().pipeDefault.catalog == "Offer");
}

TEST_CASE_METHOD(ExchangeWindow, "An edit made while the dialog is open is not lost") {
    PreviewDialog& dialog = dropFile("nodes.csv", "ID,X,Y\nA,0,0\n");
    settledSummary(dialog);
    bench.document().edit("Add", [](Scenario& scenario) { scenario.network.nodes.push_back({"B", {}, Point{5, 5}}); });
    confirm(dialog);
    CHECK(network().nodes.size() == 2);
}

TEST_CASE_METHOD(ExchangeWindow, "Lines become pipes, get elevations from a raster, and are exported") {
    PreviewDialog& dialog = dropFile("mains.geojson", R"({"type": "Feature", "properties": {"id": "P"}, "geometry":
        {"type": "LineString", "coordinates": [[1000, 1000], [1300, 1400]]}})");
    settledSummary(dialog);
    chooseItem(dialog, "coordinates", "Feet");
    confirm(dialog);
    CHECK(network().links.at(0).length == 152.4);

    confirm(dropFile("ground.asc", "ncols 2\nnrows 1\nxllcorner 850\nyllcorner 900\ndx 300\ndy 600\n20 30\n"));
    CHECK(network().nodes.at(0).elevation == 20);
    CHECK(network().nodes.at(1).elevation == 30);

    FileCommands files(bench);
    files.exportTo(pathOf("wrong.shp"));
    files.exportTo(pathOf("out.gpkg"));
    REQUIRE(eventually([&] { return exists(folder / "out.gpkg"); }));
    CHECK(gisLibrary().readLayers(folder / "out.gpkg", {}).size() == 2);
    CHECK_FALSE(exists(folder / "wrong.shp"));
}

TEST_CASE_METHOD(ExchangeWindow, "A background image is scaled by two clicks and a distance") {
    QImage image(200, 100, QImage::Format_RGB32);
    image.fill(Qt::white);
    image.save(pathOf("plan.png"));
    drop(pathOf("plan.png"));
    Canvas& canvas = bench.canvas();
    REQUIRE(eventually([&] { return canvas.isPicking(); }));
    const Backdrop before = network().settings.map.backdrop.value_or(Backdrop{});

    const QPoint first(100, 200);
    const QPoint second(400, 200);
    const double share =
        distance(canvas.toMap(first), canvas.toMap(second)) / (before.upperRight.x - before.lowerLeft.x);
    QTest::mouseClick(canvas.viewport(), Qt::LeftButton, {}, first);
    QTest::mouseClick(canvas.viewport(), Qt::LeftButton, {}, second);
    auto* length = openDialog().findChild<QDoubleSpinBox*>();
    QTest::keyClicks(length, "250");
    QTest::keyClick(length, Qt::Key_Return);
    const Backdrop after = network().settings.map.backdrop.value_or(Backdrop{});
    CHECK_NEAR(share * (after.upperRight.x - after.lowerLeft.x), 250, 1e-6);
    CHECK_NEAR((after.upperRight.x - after.lowerLeft.x) / (after.upperRight.y - after.lowerLeft.y), 2, 1e-9);

    bench.findChild<QAction*>("removeBackdrop")->trigger();
    CHECK_FALSE(network().settings.map.backdrop);
    CHECK(undoStack().count() == 3);
}
