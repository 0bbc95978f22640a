#include "design/limits/existing.h"
#include "design/verdict/checks.h"
#include "editing/brief_editing.h"
#include "hydraulics/diagnosis.h"
#include "hydraulics/period/schedule.h"
#include "hydraulics/period/storage.h"
#include "model/naming.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace pipewright::checks {
namespace {

constexpr double kSameLevel = 0.01;
constexpr double kSameVolume = 0.1;
constexpr double kAtTheFloor = 1e-3;
/// Of a tank's range: by how much its fall may change before the works count as feeding it or drawing on it.
constexpr double kLittleChange = 0.02;

struct TankDay {
    int node = 0;
    double start = 0;
    double end = 0;                                          // Of the first day.
    std::array<double, 2> highest{-kUnlimited, -kUnlimited}; // On each day.
    std::optional<Seconds> emptyAt;
    // A tank that has been given no size keeps its level, so its water is counted.
    double inflow = 0;
    double loss = 0; // Over the first day.

    double fall() const { return start - end; }
    /// A tank that its pump cycles may end a day lower than it began, yet it comes back as high the next.
    bool falls() const { return fall() > kSameLevel && highest[1] < highest[0] - kSameLevel; }
    bool fails() const { return emptyAt || falls() || loss > kSameVolume; }
};

/// Nothing if the two days cannot be simulated.
std::optional<std::vector<TankDay>> simulateTanks(Network network, const std::stop_token& stop) {
    std::vector<TankDay> tanks;
    for (int i = 0; i < std::ssize(network.nodes); ++i) {
        if (network.nodes[i].type == NodeType::Tank) {
            tanks.push_back({i, network.nodes[i].tank.initialLevel});
        }
    }
    network.settings.times = effectiveTimes(network.settings.times);
    network.settings.times.reportStep = kSecondsPerDay;
    Seconds reached = 0;
    const auto onStep = [&](const HydraulicState& state) {
        const Seconds step = state.time - std::exchange(reached, state.time);
        for (TankDay& tank : tanks) {
            const Node& node = network.nodes[tank.node];
            if (!Storage::canFill(node)) {
                tank.loss -= state.time <= kSecondsPerDay ? tank.inflow * static_cast<double>(step) : 0;
                tank.inflow = state.demands[tank.node];
                tank.end = tank.start;
                continue;
            }
            const double level = state.heads[tank.node].value_or(node.elevation) - node.elevation;
            const std::size_t day = state.time < kSecondsPerDay ? 0 : 1;
            tank.highest[day] = std::max(tank.highest[day], level);
            tank.end = state.time <= kSecondsPerDay ? level : tank.end;
            // One that starts empty has until the end of the day to fill.
            const double floor = node.tank.minLevel + kAtTheFloor;
            if (!tank.emptyAt && level <= floor && (tank.highest[0] > floor || day == 1)) {
                tank.emptyAt = tank.highest[0] > floor ? state.time : 0;
            }
        }
    };
    try {
        analyze(network, {.duration = 2 * kSecondsPerDay, .stop = stop, .onStep = onStep});
    } catch (const InputError&) {
        return std::nullopt;
    }
    // A tank that runs dry may itself be why the rest has no solution.
    const bool isKnown = reached == 2 * kSecondsPerDay ||
                         std::ranges::any_of(tanks, [](const TankDay& tank) { return tank.emptyAt.has_value(); });
    return isKnown ? std::optional(std::move(tanks)) : std::nullopt;
}

bool faresAlike(const TankDay& now, const TankDay& before, const Tank& tank) {
    if (now.emptyAt || before.emptyAt) {
        return now.emptyAt && before.emptyAt && std::abs(*now.emptyAt - *before.emptyAt) <= kSecondsPerHour / 4;
    }
    return before.fails() && std::abs(now.fall() - before.fall()) <= kLittleChange * (tank.maxLevel - tank.minLevel) &&
           std::abs(now.loss - before.loss) <= kLittleChange * std::abs(before.loss);
}

std::string fateText(const Subject& subject, const TankDay& tank) {
    const std::string& id = subject.built().nodes[tank.node].id;
    if (tank.loss > 0) {
        return fmt::format("Tank {} loses {} over a day", id, subject.text(tank.loss, Quantity::Volume));
    }
    if (!tank.emptyAt) {
        return fmt::format("Tank {} falls by {} over a day", id, subject.text(tank.fall(), Quantity::Head));
    }
    return *tank.emptyAt == 0 ? fmt::format("Tank {} stays empty all day", id)
                              : fmt::format("Tank {} is empty after {} h", id, elapsedText(*tank.emptyAt / 60 * 60));
}

} // namespace

void checkTanks(const Subject& subject, Verdict& verdict) {
    const Network& network = subject.built();
    if (!hasWorks(subject.scenario) || std::ranges::count(network.nodes, NodeType::Tank, &Node::type) == 0) {
        return;
    }
    auto tanks = simulateTanks(network, subject.stop);
    if (!tanks) {
        verdict.cautions.push_back(
            {CautionKind::TankNotRefilled,
             {},
             "Whether the tanks refill could not be checked: the network does not solve through a whole day."});
        return;
    }
    const auto isKept = [&](const Link& link) {
        return link.type == LinkType::Pipe && subject.scenario.brief.ruleFor(link.id).action == PipeAction::Keep;
    };
    // The works are not to blame for a tank elsewhere in a town that was falling as fast without them.
    const bool mayInherit = subject.scenario.brief.pumps.empty() && subject.scenario.brief.sources.empty() &&
                            std::ranges::any_of(*tanks, &TankDay::fails) &&
                            std::ranges::any_of(subject.scenario.network.links, isKept);
    const auto before = mayInherit ? simulateTanks(existingNetwork(subject.scenario), subject.stop) : std::nullopt;
    std::vector<TankDay> failing;
    for (std::size_t i = 0; i < tanks->size(); ++i) {
        const TankDay& tank = (*tanks)[i];
        const Node& node = network.nodes[tank.node];
        if (tank.fails() && before && faresAlike(tank, (*before)[i], node.tank)) {
            verdict.notes.push_back({Severity::Warning,
                                     fateText(subject, tank) + ", much as it does without the new pipes.",
                                     {{ElementKind::Node, node.id}}});
        } else if (tank.fails()) {
            failing.push_back(tank);
        }
    }
    // Emptying counts as more than any fall, and the more so the sooner it comes.
    const auto extentOf = [&](const TankDay& tank) {
        const Tank& shape = network.nodes[tank.node].tank;
        return tank.emptyAt ? shape.maxLevel * (2 - static_cast<double>(*tank.emptyAt) / (2 * kSecondsPerDay))
                            : tank.fall() + tank.loss;
    };
    std::ranges::stable_sort(failing, std::greater(), extentOf);
    std::vector<std::string> ids;
    std::ranges::transform(failing, std::back_inserter(ids),
                           [&](const TankDay& tank) { return network.nodes[tank.node].id; });
    if (!ids.empty()) {
        verdict.cautions.push_back({CautionKind::TankNotRefilled, ids,
                                    fmt::format("{}: it gives more water than it gets.{}",
                                                fateText(subject, failing.front()), othersText(ids)),
                                    extentOf(failing.front())});
    }
}

} // namespace pipewright::checks
