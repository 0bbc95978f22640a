// Sizes every pipe of a square mesh, and reports time and peak memory, and how soon the search stops when told to.
// Usage: ./dev bench scale [SECONDS]
#include "design/methods/design.h"
#include "meters.h"
#include "support/test_networks.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <fmt/core.h>
#include <thread>

using namespace pipewright;

namespace {

using Clock = std::chrono::steady_clock;

double secondsSince(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

Scenario meshOf(int side) {
    Scenario scenario{test::gridNetwork(side),
                      {.pipeDefault = {PipeAction::Size, "main"}, .limits = {.minPressure = 20, .maxVelocity = 2.5}}};
    for (const int millimetres : {80, 100, 125, 150, 200, 250, 300, 400, 500, 600, 800, 1000}) {
        scenario.brief.catalogs["main"].push_back(
            {std::to_string(millimetres), millimetres / 1000.0, 0.03 * std::pow(millimetres, 1.4)});
    }
    return scenario;
}

void measure(int side, double seconds) {
    const Scenario scenario = meshOf(side);
    const Clock::time_point start = Clock::now();
    std::optional<double> first;
    double firstCost = 0;
    std::stop_source stop;
    Clock::time_point stopped;
    const std::jthread timer([&] {
        std::this_thread::sleep_for(std::chrono::duration<double>(seconds));
        stopped = Clock::now();
        stop.request_stop();
    });
    const auto noteFirst = [&](const DesignProgress& progress) {
        if (!first) {
            first = secondsSince(start);
            firstCost = progress.cost;
        }
    };
    const DesignResult result =
        design(scenario, {.timeLimit = 1.2 * seconds, .stop = stop.get_token(), .onProgress = noteFirst});
    const double delay = secondsSince(stopped);
    const auto near = std::ranges::find_if(
        result.history, [&](const CostAtTime& step) { return step.cost <= 1.05 * result.cost.total; });

    fmt::print("{:>6} {:>9.3f} s {:>11.0f} {:>9.2f} s {:>11.0f} {:>6.0f} ms {:>6} MB\n", scenario.network.links.size(),
               first.value_or(NAN), firstCost, near == result.history.end() ? NAN : near->seconds, result.cost.total,
               1000 * delay, test::peakMegabytes());
}

} // namespace

int main(int argc, char** argv) {
    fmt::print("{:>6} {:>11} {:>11} {:>11} {:>11} {:>9} {:>9}\n", "pipes", "first", "its cost", "within 5%",
               "final cost", "to stop", "peak");
    for (const int side : {23, 39, 72}) {
        measure(side, argc > 1 ? std::stod(argv[1]) : 10);
    }
}
