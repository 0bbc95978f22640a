// Times the largest charts that the window makes: showing one, moving the pointer over it, and zooming.
#include "charts/chart_view.h"
#include "meters.h"

#include <QApplication>
#include <QTest>
#include <QWheelEvent>
#include <fmt/core.h>
#include <numbers>

using namespace pipewright;

namespace {

ChartSeries seriesOf(SeriesStyle style, int count, const std::function<double(double)>& valueAt) {
    ChartSeries series{"Series", style};
    for (int i = 0; i < count; ++i) {
        series.points.push_back({static_cast<double>(i), valueAt(i)});
    }
    return series;
}

Chart histories(int lines, int hours) {
    Chart chart;
    for (int line = 0; line < lines; ++line) {
        chart.series.push_back(seriesOf(SeriesStyle::Line, hours, [line](double hour) {
            return 4 * line + 3 * std::sin(hour * std::numbers::pi / 12 + line);
        }));
    }
    return chart;
}

/// Half of the junctions break their limits, and each has its own.
Chart pressures(int junctions) {
    Chart chart{.series = {seriesOf(SeriesStyle::Line, junctions, [](double rank) { return std::sqrt(rank); }),
                           seriesOf(SeriesStyle::Scatter, junctions, [](double rank) { return 70 + std::sin(rank); })}};
    for (int i = 0; i < junctions / 2; ++i) {
        chart.marks.push_back({{}, static_cast<double>(i), std::sqrt(i)});
    }
    return chart;
}

Chart diameters(int pipes) {
    const ChartSeries bars = seriesOf(SeriesStyle::Bar, pipes, [](double pipe) { return 2 + std::sin(pipe); });
    Chart chart{.series = {bars, bars}};
    for (int pipe = 0; pipe < pipes; ++pipe) {
        chart.x.categories << QString::number(pipe);
    }
    return chart;
}

void timeChart(const char* name, const Chart& chart) {
    ChartView view;
    view.resize(1000, 250);
    view.show();
    const auto milliseconds = [](const std::function<void()>& act) {
        return 1e3 * test::leastCpuSeconds(5, [&] {
                   act();
                   for (int turn = 0; turn < 4; ++turn) { // A scene takes more than one to settle.
                       QCoreApplication::processEvents();
                   }
               });
    };
    QPoint pointer(500, 120);
    const double showing = milliseconds([&] { view.setChart(chart); });
    const double hovering = milliseconds([&] { QTest::mouseMove(view.windowHandle(), pointer += {3, 1}); });
    const double zooming = milliseconds([&] {
        QWheelEvent wheel(pointer, view.mapToGlobal(pointer), {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(view.windowHandle(), &wheel);
    });
    fmt::print("{:<32} show {:5.1f}, hover {:5.1f}, zoom {:5.1f} ms of CPU\n", name, showing, hovering, zooming);
}

} // namespace

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    timeChart("3 histories of a day", histories(3, 25));
    timeChart("12 histories of a week", histories(12, 169));
    timeChart("12 histories of a year", histories(12, 8761));
    timeChart("12,527 pressures", pressures(12527));
    timeChart("2 bars for each of 1,000 pipes", diameters(1000));
    fmt::print("Peak memory {} MB\n", test::peakMegabytes());
}
