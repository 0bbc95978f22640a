// The processor time that the tables and the inspector take with 15,000 junctions and as many pipes.
#include "document/selection.h"
#include "editing/starter.h"
#include "panels/install.h"
#include "workbench/shell.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QLineEdit>
#include <QScrollBar>
#include <QTableView>
#include <QTest>
#include <ctime>
#include <fmt/core.h>

namespace {

using namespace pipewright;

constexpr int kJunctions = 15000;

Scenario branchedTown() {
    Scenario town{.brief = starterBrief(FlowUnit::Lps)};
    town.network.nodes.push_back({.id = "J0", .type = NodeType::Reservoir, .position = Point{0, 0}, .elevation = 80});
    for (int i = 1; i <= kJunctions; ++i) {
        const int row = i / 120;
        town.network.nodes.push_back({.id = fmt::format("J{}", i),
                                      .position = Point{100.0 * (i % 120), 100.0 * row},
                                      .elevation = 1.0 * (i * 37 % 50),
                                      .demands = {{.base = 2e-6}}});
        town.network.links.push_back({.id = fmt::format("P{}", i),
                                      .from = fmt::format("J{}", i % 120 == 0 ? i - 120 : i - 1),
                                      .to = fmt::format("J{}", i),
                                      .length = 100,
                                      .diameter = 0.3,
                                      .roughness = 130});
    }
    return town;
}

double guiThreadMilliseconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e3 * static_cast<double>(now.tv_sec) + 1e-6 * static_cast<double>(now.tv_nsec);
}

} // namespace

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    Shell window;
    installPanels(window);
    window.showInCentre(new QWidget); // The map has a benchmark of its own.
    window.show();
    auto& table = *window.findChild<QTableView*>("Junctions");
    const auto measure = [&](const char* name, const std::function<void()>& action) {
        const double start = guiThreadMilliseconds();
        action();
        QApplication::processEvents();
        fmt::print("{:<36}{:7.0f} ms\n", name, guiThreadMilliseconds() - start);
        return QTest::qWaitFor([&] { return window.analysis().current() != nullptr; }, 60000);
    };
    const auto key = [&](Qt::Key pressed) { QTest::keyClick(&table, pressed, Qt::ControlModifier); };

    measure("Open", [&] { window.document().reset({.base = branchedTown()}); });
    window.showInCentre(new QWidget);
    measure("Scroll a page", [&] { table.verticalScrollBar()->triggerAction(QAbstractSlider::SliderPageStepAdd); });
    measure("Sort by ID", [&] { table.horizontalHeader()->setSortIndicator(0, Qt::DescendingOrder); });
    measure("Sort by elevation", [&] { table.horizontalHeader()->setSortIndicator(1, Qt::AscendingOrder); });
    measure("Filter by text", [&] { window.findChild<QLineEdit*>("tableFilter")->setText("J12"); });
    measure("Filter by a comparison",
            [&] { window.findChild<QLineEdit*>("tableFilter")->setText("pressure > -1000"); });
    table.setCurrentIndex(table.model()->index(0, 1));
    QApplication::clipboard()->setText("7");
    measure("Change one cell", [&] { key(Qt::Key_V); });
    measure("Select a column and inspect it", [&] { key(Qt::Key_Space); });
    measure("Copy the column", [&] { key(Qt::Key_C); });
    measure("Fill it down", [&] { key(Qt::Key_D); });
    measure("Paste it back", [&] { key(Qt::Key_V); });
    return table.model()->rowCount() == kJunctions ? 0 : 1;
}
