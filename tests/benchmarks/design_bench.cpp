// Cost against time for each public benchmark problem, over five seeds.
// Usage: ./dev bench design [--seconds S] [--seeds N] [--threads N] [NAME...]
#include "design/methods/design.h"
#include "support/method_trials.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <fstream>
#include <sstream>

using namespace pipewright;

namespace {

struct Record {
    std::string name;
    double cost = 0;
    double seconds = 0;
};

struct Settings {
    std::optional<double> seconds;
    int seeds = 5;
    int threads = 0;
    std::vector<std::string> names;
};

Settings readArguments(const std::vector<std::string>& words) {
    Settings settings;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (words[i] == "--seconds") {
            settings.seconds = std::stod(words.at(++i));
        } else if (words[i] == "--seeds") {
            settings.seeds = std::stoi(words.at(++i));
        } else if (words[i] == "--threads") {
            settings.threads = std::stoi(words.at(++i));
        } else {
            settings.names.push_back(words[i]);
        }
    }
    return settings;
}

std::vector<Record> readRecords(const std::filesystem::path& file) {
    std::vector<Record> records;
    std::ifstream in(file);
    std::string line;
    std::getline(in, line);
    while (std::getline(in, line)) {
        std::ranges::replace(line, ',', ' ');
        Record& record = records.emplace_back();
        std::istringstream(line) >> record.name >> record.cost >> record.seconds;
    }
    return records;
}

double costAt(const DesignResult& result, double seconds) {
    double cost = HUGE_VAL;
    for (const CostAtTime& step : result.history) {
        cost = step.seconds <= seconds ? step.cost : cost;
    }
    return cost;
}

void measure(const Record& record, const std::filesystem::path& folder, const Settings& settings) {
    const Scenario scenario = test::openWithBrief(folder / record.name);
    const double limit = settings.seconds.value_or(record.seconds);
    std::vector<DesignResult> results;
    for (int seed = 1; seed <= settings.seeds; ++seed) {
        results.push_back(design(
            scenario, {.timeLimit = limit, .seed = static_cast<std::uint64_t>(seed), .threads = settings.threads}));
    }
    fmt::print("{:<14}{:>5} s ", record.name, limit);
    for (const double share : {0.01, 0.1, 0.3, 1.1}) {
        std::vector<double> costs(results.size());
        std::ranges::transform(results, costs.begin(),
                               [&](const DesignResult& result) { return costAt(result, share * limit); });
        std::ranges::sort(costs);
        fmt::print("{:>+9.3f}%", 100 * (costs[costs.size() / 2] / record.cost - 1));
    }
    fmt::print("  ");
    for (const DesignResult& result : results) {
        fmt::print(" {:.0f}", costAt(result, HUGE_VAL));
    }
    fmt::print("\n");
    std::fflush(stdout);
}

} // namespace

int main(int argc, char** argv) {
    const Settings settings = readArguments({argv + 1, argv + argc});
    const auto folder = test::sharedFile("benchmarks");
    if (!folder) {
        return 1;
    }
    fmt::print("Median cost above the record after a share of the time limit, then each seed's final cost\n");
    fmt::print("{:<14}{:>7} {:>10}{:>10}{:>10}{:>10}\n", "problem", "limit", "1%", "10%", "30%", "all");
    for (const Record& record : readRecords(*folder / "records.csv")) {
        if (settings.names.empty() || std::ranges::count(settings.names, record.name) > 0) {
            measure(record, *folder, settings);
        }
    }
}
