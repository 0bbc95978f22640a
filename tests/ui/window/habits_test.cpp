#include "document/selection.h"
#include "ui_support/input.h"
#include "ui_support/waiting.h"
#include "user.h"
#include "window/project_files.h"
#include "workbench/panel_area.h"

#include <QDir>
#include <QMenu>
#include <QProcess>
#include <QStandardPaths>
#include <QTest>
#include <QTextBrowser>

namespace pipewright {
namespace {

using test::eventually;
using test::User;

QString dataFile(const std::string& name) {
    return QString::fromStdString(test::sourceFile("tests/data/" + name));
}

TEST_CASE_METHOD(User, "New in US units draws in feet") {
    click("welcomeNewUs");
    window.canvas().setView({{0, 0}, 1});
    press("P");
    clickMap({0, 0});
    clickMap({100, 0});
    CHECK(window.document().flowUnit() == FlowUnit::Gpm);
    CHECK_NEAR(network().links.at(0).length, 30.48, 1e-9);
    CHECK_FALSE(window.document().brief().catalogs.empty());
}

TEST_CASE_METHOD(User, "Keys copy, paste, duplicate, find and delete") {
    sketch();
    clickMap({100, 0});
    press("Ctrl+C");
    clickMap({100, 100});
    press("Ctrl+V");
    REQUIRE(network().links.size() == 3);
    CHECK(network().nodes.back().position == Point{200, 100});
    press("Ctrl+D");
    CHECK(network().nodes.size() == 7);
    press("Del");
    CHECK(network().nodes.size() == 5);

    window.canvas().setView({{9000, 9000}, 1});
    press("Ctrl+F");
    test::type(window, "j2");
    CHECK(window.document().selection().ids(ElementKind::Node) == std::vector<std::string>{"J2"});
    CHECK(window.canvas().rect().contains(window.canvas().toPixels({200, 200}).toPoint()));
    press("Esc, Ctrl+A, Ctrl+X");
    CHECK(network().nodes.empty());
}

TEST_CASE_METHOD(User, "The context menu splits a pipe where it was clicked") {
    sketch();
    clickMap({50, 0}, Qt::RightButton);
    auto* menu = visible<QMenu>("canvasMenu");
    REQUIRE(menu != nullptr);
    CHECK_FALSE(menu->actions().contains(window.findChild<QAction*>("merge")));
    QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(window.findChild<QAction*>("splitPipe")).center());
    CHECK(network().links.at(0).length == 50);
}

TEST_CASE_METHOD(User, "The chosen loading is the one on the map") {
    sketch();
    window.document().edit("Loadings", [](Scenario& scenario) {
        scenario.brief.loadings = {{.name = "Night"}, {.name = "Fire", .demands = {{"J2", 0.08}}}};
    });
    REQUIRE(eventually(
        [&] { return visible("loadingChooser") != nullptr && textOf("statusPressure").contains("50.0 m"); }));
    visible("loadingChooser")->setFocus();
    press("Down");
    CHECK(window.canvas().content().loading == 1);
    CHECK_FALSE(textOf("statusPressure").contains("50.0 m"));
}

TEST_CASE_METHOD(User,
                 "A network without a brief is designed from the starter catalog, and an edit puts that out of date") {
    drop(dataFile("village.inp"));
    REQUIRE(eventually([&] { return !network().nodes.empty(); }));
    window.designRunner().setSettings({.effort = Effort::Quick});
    press("F5");
    REQUIRE(eventually([&] { return window.document().result() != nullptr; }));
    CHECK(textOf("bannerText").contains("starter catalog"));
    window.document().edit("Raise", [](Scenario& scenario) { scenario.network.nodes[0].elevation += 1; });
    CHECK(eventually([&] { return textOf("statusCost").contains("out of date"); }));
    CHECK(window.canvas().accessibleDescription().contains("out of date"));
}

TEST_CASE_METHOD(User, "A file that cannot be read is named, and the open project is untouched") {
    sketch();
    saveBytes("{ \"format\": ", folder / "cut.pwn");
    drop(path("cut.pwn"));
    CHECK(eventually([&] { return textOf("bannerText").contains("cut.pwn"); }));
    CHECK(network().links.size() == 2);
    CHECK(window.document().isModified());
}

TEST_CASE_METHOD(User, "Unsaved changes are asked about, and never saved over an EPANET file") {
    REQUIRE(QFile::copy(dataFile("gravity.inp"), path("gravity.inp")));
    open(path("gravity.inp"));
    window.document().edit("Title", [](Scenario& scenario) { scenario.network.settings.title = "Mine"; });
    willPress("Cancel");
    CHECK_FALSE(window.close());
    willPress("Save");
    willChoose(path("gravity.pwn"));
    CHECK(window.close());
    CHECK(sawEveryDialog());
    CHECK(openProject(folder / "gravity.pwn").project.base.network.settings.title == "Mine");
    CHECK(openProject(folder / "gravity.inp").project.base.network.settings.title != "Mine");
}

TEST_CASE_METHOD(User, "Saving over a file that changed on disk asks first") {
    sketch();
    willChoose(path("shared.pwn"));
    press("Ctrl+S");
    saveProject({.info = {.title = "A colleague's"}}, folder / "shared.pwn");
    willPress("Cancel");
    press("Ctrl+S");
    CHECK(openProject(folder / "shared.pwn").project.info.title == "A colleague's");
    willPress("Overwrite");
    press("Ctrl+S");
    press("Ctrl+S");
    CHECK(sawEveryDialog());
    CHECK(openProject(folder / "shared.pwn").project.base.network.links.size() == 2);
}

TEST_CASE_METHOD(User, "The layout and the display options are remembered") {
    sketch();
    window.resizeDocks({&window.panelArea(PanelPlace::Left)}, {271}, Qt::Horizontal);
    click("arrows");
    press("Ctrl+2");
    willPress("Discard");
    REQUIRE(window.close());

    MainWindow next;
    next.setWindowState(Qt::WindowNoState);
    next.resize(1366, 768);
    test::showActive(next);
    next.files().startNew(FlowUnit::Lps);
    CHECK(eventually([&] { return next.panelArea(PanelPlace::Left).width() == 271; }));
    CHECK_FALSE(next.panelArea(PanelPlace::Bottom).toggle()->isChecked());
    CHECK_FALSE(next.canvas().options().arrows);
}

TEST_CASE_METHOD(User, "Help opens the tutorial from the program itself") {
    press("F1");
    REQUIRE(visible("help") != nullptr);
    CHECK(visible("help")->findChild<QTextBrowser*>()->toPlainText().contains("New in SI units"));
}

// Hidden, as it is run only by the next test, in a process of its own.
TEST_CASE("Edit until killed", "[.]") {
    qputenv("XDG_DATA_HOME", qgetenv("PIPEWRIGHT_TEST_DATA_HOME"));
    User user;
    user.sketch();
    user.press("J");
    for (int x = 0; x < 500; x += 25) {
        user.clickMap({static_cast<double>(x), 250});
        QTest::qWait(250);
    }
    QTest::qWait(60000);
}

TEST_CASE("After a kill in the middle of editing, the next start offers the work back") {
    const test::ScratchFolder temporary;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("PIPEWRIGHT_TEST_DATA_HOME", qEnvironmentVariable("XDG_DATA_HOME"));
    environment.insert("TMPDIR", QString::fromStdString(temporary.path()));
    const QDir copies(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
    QDir(copies).removeRecursively();
    QProcess victim;
    victim.setProcessEnvironment(environment);
    victim.start(QCoreApplication::applicationFilePath(), {"Edit until killed"});
    REQUIRE(eventually([&] {
        const QFileInfoList found = QDir(copies.path()).entryInfoList({"*.pwn"});
        return !found.isEmpty() && openProject(found[0].filesystemFilePath()).project.base.network.nodes.size() > 4;
    }));
    CHECK(User().visible("recover") == nullptr); // The work of a window that is still open is its own.
    victim.kill();
    REQUIRE(victim.waitForFinished());

    User user;
    user.click("recover");
    REQUIRE(eventually([&] { return user.network().nodes.size() > 4; }));
    CHECK(user.network().links.size() == 2);
    CHECK(user.window.document().isModified());
    user.willChoose(user.path("back.pwn"));
    user.press("Ctrl+S");
    CHECK(QDir(copies.path()).entryList({"*.pwn"}).isEmpty());
}

} // namespace
} // namespace pipewright
