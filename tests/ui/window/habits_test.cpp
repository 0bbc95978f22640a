#include "document/selection.h"
#include "ui_support/input.h"
#include "ui_support/waiting.h"
#include "user.h"
#include "window/project_files.h"
#include "workbench/panel_area.h"

#include <QMenu>
#include <QTest>

namespace pipewright {
namespace {

using test::eventually;
using test::User;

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
    REQUIRE(eventually([&] { return textOf("statusPressure").endsWith("at J2 (Fire)"); }));
    visible("loadingChooser")->setFocus();
    press("Down");
    CHECK(window.canvas().content().loading == 1);
    CHECK(textOf("statusPressure").endsWith("at J2"));
    CHECK(eventually([&] { return textOf("shownTotal") == "80 L/s in all"; }));
}

TEST_CASE_METHOD(User, "A design that ends while another variant is shown says whose it is") {
    sketch();
    window.document().editProject("Add", [](Project& project) { project.variants.push_back({.name = "Other"}); });
    window.designRunner().start();
    window.document().setActiveVariant(1);
    CHECK(eventually([&] { return textOf("bannerText").startsWith("Base: "); }));
}

TEST_CASE_METHOD(User, "The welcome view has nothing to save, and gives way to a project that is imported") {
    CHECK_FALSE(window.findChild<QAction*>("save")->isEnabled());
    window.document().edit("Import", [](Scenario& scenario) { scenario.network.nodes.push_back({.id = "J"}); });
    CHECK(visible("welcome") == nullptr);
    CHECK(window.findChild<QAction*>("save")->isEnabled());
    CHECK(window.windowTitle().startsWith("Untitled"));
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

} // namespace
} // namespace pipewright
