// Times the window on a large network, and the wait for new pressures after an edit.

#include "canvas/canvas.h"
#include "canvas/painting/drawn_network.h"
#include "meters.h"
#include "support/paths.h"
#include "window/appearance.h"
#include "window/main_window.h"
#include "window/project_files.h"

#include <QApplication>
#include <QElapsedTimer>
#include <algorithm>
#include <ctime>
#include <fmt/core.h>

namespace {

using namespace pipewright;

struct Times {
    double wallMs = 0;
    double cpuMs = 0;
};

Times timeOf(const std::function<void()>& work) {
    QElapsedTimer clock;
    clock.start();
    const std::clock_t start = std::clock();
    work();
    return {static_cast<double>(clock.nsecsElapsed()) / 1e6,
            1e3 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC};
}

/// Returns once the canvas has painted the results of the document as it is.
void awaitResults(MainWindow& window) {
    while (!window.analysis().current() || window.document().network().nodes.empty()) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    window.canvas().viewport()->repaint();
}

void open(MainWindow& window, const std::filesystem::path& network, const std::filesystem::path& brief = {}) {
    window.files().open({QString::fromStdString(network.string()), QString::fromStdString(brief.string())});
    awaitResults(window);
}

void printFrames(const std::string& what, Canvas& canvas, const std::function<void(int)>& step) {
    constexpr int kFrames = 20;
    const Times times = timeOf([&] {
        for (int frame = 0; frame < kFrames; ++frame) {
            step(frame);
            canvas.viewport()->repaint();
        }
    });
    fmt::print("{:<28}{:6.0f} frames/s ({:.1f} ms of CPU a frame)\n", what, 1e3 * kFrames / times.wallMs,
               times.cpuMs / kFrames);
}

void timeLargeNetwork(MainWindow& window, const std::filesystem::path& file) {
    const Times opening = timeOf([&] { open(window, file); });
    Canvas& canvas = window.canvas();
    fmt::print("{} nodes on a canvas of {}x{}\n", window.document().network().nodes.size(), canvas.width(),
               canvas.height());
    fmt::print("{:<28}{:6.0f} ms ({:.0f} ms of CPU)\n", "Open, solve and paint", opening.wallMs, opening.cpuMs);
    const MapView whole = canvas.view();
    const std::vector<DrawnNode>& nodes = canvas.drawn().nodes();
    const Point busy = nodes[nodes.size() / 2].at;
    for (const double zoom : {1, 2, 4, 8, 16, 64}) {
        const double scale = whole.pixelsPerUnit * zoom;
        printFrames(fmt::format("Pan at {}x", zoom), canvas, [&](int frame) {
            canvas.setView({(zoom == 1 ? whole.centre : busy) + Point{frame * 5 / scale, 0}, scale});
        });
    }
    canvas.setView({busy, whole.pixelsPerUnit});
    printFrames("Zoom in from the whole", canvas, [&](int) { canvas.zoomBy(1.25); });

    fmt::print("{:<28}{:6} MB\n", "Peak memory", test::peakMegabytes());
}

void timeEdits(MainWindow& window) {
    std::vector<Times> waits;
    for (std::size_t node = 0; node < 21; ++node) {
        waits.push_back(timeOf([&] {
            window.document().edit("Raise",
                                   [node](Scenario& scenario) { scenario.network.nodes[node].elevation += 1; });
            awaitResults(window);
        }));
    }
    std::ranges::sort(waits, {}, &Times::wallMs);
    fmt::print("{:<28}{:6.1f} ms median ({:.1f} ms of CPU), {:.1f} ms at worst\n", "Edit to pressures on Modena",
               waits[waits.size() / 2].wallMs, waits[waits.size() / 2].cpuMs, waits.back().wallMs);
}

} // namespace

int main(int argc, char** argv) {
    const auto large = test::sharedFile("networks/snapshot/bwsn-network-2.inp");
    const auto modena = test::sharedFile("benchmarks/modena.inp");
    if (!large || !modena) {
        return 0;
    }
    const test::ScratchFolder home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"}) {
        qputenv(variable, home.path().string().c_str());
    }
    if (!qEnvironmentVariableIsSet("QT_QPA_PLATFORM")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    const QApplication application(argc, argv);
    applyAppearance();
    MainWindow window;
    const auto blank = [&] { window.document().reset({}); };
    window.setWindowState(Qt::WindowNoState);
    window.resize(1920, 1080);
    window.show();
    blank();
    QCoreApplication::processEvents();
    timeLargeNetwork(window, *large);
    blank();
    open(window, *modena, modena->parent_path() / "modena.brief.json");
    timeEdits(window);
}
