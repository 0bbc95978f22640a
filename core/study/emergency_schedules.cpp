#include "design/limits/loading_text.h"
#include "hydraulics/suction.h"
#include "study/schedule_writer.h"

#include <algorithm>
#include <numeric>

namespace pipewright {
namespace {

constexpr std::size_t kMostListedWhole = 30;
constexpr std::size_t kWorstListed = 15;
constexpr std::size_t kMostListedShort = 60;

/// Where new work meets a network that exists. Both are all false where everything is new, or nothing is.
struct NewWork {
    std::vector<bool> links;
    std::vector<bool> nodes;
};

NewWork newWorkOf(const Outcome& outcome) {
    const Network& network = outcome.scenario->network;
    const std::map<std::string, PipeDesign>& designed = outcome.verification.design.pipes;
    const NetworkIndex index(network);
    const NewWork none{std::vector<bool>(network.links.size()), std::vector<bool>(network.nodes.size())};
    NewWork work = none;
    bool someStay = false;
    for (std::size_t k = 0; k < network.links.size(); ++k) {
        if (network.links[k].type != LinkType::Pipe) {
            continue;
        }
        const auto chosen = designed.find(network.links[k].id);
        const PipeAction action = outcome.scenario->brief.ruleFor(network.links[k].id).action;
        const bool stays = chosen == designed.end() ? action == PipeAction::Keep || action == PipeAction::Upgrade
                                                    : chosen->second.choice == PipeChoice::Keep;
        someStay |= stays;
        if (!stays && (chosen == designed.end() || chosen->second.choice != PipeChoice::Omit)) {
            work.links[k] = work.nodes[index.ends()[k].from] = work.nodes[index.ends()[k].to] = true;
        }
    }
    return someStay ? work : none;
}

/// Positions in a list of `count` rows, by rising `rank`.
template <class Rank>
std::vector<int> rowsListed(std::size_t count, Listing listing, Rank rank, const std::function<bool(int)>& matters) {
    std::vector<int> rows(count);
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::stable_sort(rows, {}, rank);
    if (listing == Listing::Short && count > kMostListedWhole) {
        rows.erase(std::remove_if(rows.begin() + kWorstListed, rows.end(), std::not_fn(matters)), rows.end());
        rows.resize(std::min(rows.size(), kMostListedShort));
    }
    return rows;
}

} // namespace

ScheduleTable fireFlowSchedule(const Outcome& outcome, const FireFlowStudy& study, Listing listing) {
    const std::vector<Node>& nodes = outcome.built().nodes;
    const std::vector<AvailableFireFlow>& fires = study.junctions;
    const NewWork work = newWorkOf(outcome);
    // A pump's suction side never has the pressure for a fire, and would crowd out the junctions that matter.
    const std::vector<int> suction = suctionJunctions(outcome.built());
    const auto rank = [&](int i) {
        return std::tuple(!fires[i].fallsShort(), std::ranges::binary_search(suction, fires[i].junction),
                          fires[i].flow);
    };
    const auto matters = [&](int i) { return fires[i].fallsShort() || work.nodes[fires[i].junction]; };
    ScheduleWriter writer(outcome, rowsListed(fires.size(), listing, rank, matters));
    writer.text("Junction", [&](int i) { return nodes[fires[i].junction].id; });
    writer.text("Work", [&](int i) { return work.nodes[fires[i].junction] ? "At new work" : ""; });
    writer.number("Available", Quantity::Flow, [&](int i) { return fires[i].flow; });
    writer.number("Required", Quantity::Flow, [&](int i) { return fires[i].required; });
    writer.number("To spare", Quantity::Flow, [&](int i) {
        const AvailableFireFlow& fire = fires[i];
        return fire.flow && fire.required ? std::optional(*fire.flow - *fire.required) : std::nullopt;
    });
    writer.text("Limited by", [&](int i) -> std::string {
        if (!fires[i].flow) {
            return "Not solved";
        }
        return fires[i].limitedBy == kNone ? "None" : nodes[fires[i].limitedBy].id;
    });
    writer.markBroken([&](int i) { return fires[i].fallsShort(); });
    return writer.take();
}

ScheduleTable burstSchedule(const Outcome& outcome, const BurstStudy& study, Listing listing) {
    const Network& built = outcome.built();
    const LoadingResult& loading = outcome.verification.loadings.at(study.loading);
    const std::vector<BurstLoss>& losses = study.pipes;
    const NewWork work = newWorkOf(outcome);
    const std::set<Incident> failed(loading.failed.begin(), loading.failed.end());
    std::map<Incident, double> junctionsCutOff;
    for (const Isolation& isolation : loading.isolations) {
        junctionsCutOff[isolation.incident] = isolation.junctions;
    }
    const auto fails = [&](int i) { return failed.contains(losses[i].incident); };
    const auto pressure = [&](int i) {
        return losses[i].worstJunction == kNone ? std::nullopt : std::optional(losses[i].worstPressure);
    };
    const auto rank = [&](int i) { return std::tuple(!fails(i), -losses[i].shortfall, pressure(i)); };
    const auto matters = [&](int i) { return fails(i) || work.links[losses[i].pipe]; };
    ScheduleWriter writer(outcome, rowsListed(losses.size(), listing, rank, matters));
    writer.text("Pipe", [&](int i) {
        const std::string& id = built.links[losses[i].pipe].id;
        return losses[i].incident.burstLink == losses[i].pipe ? id : "Twin of " + id;
    });
    writer.text("Work", [&](int i) { return work.links[losses[i].pipe] ? "New work" : ""; });
    writer.number("Demand short", Quantity::Flow, [&](int i) { return losses[i].shortfall; });
    writer.number("Share of demand", Unit{100, "%", 1}, [&](int i) {
        return study.demand > 0 ? std::optional(losses[i].shortfall / study.demand) : std::nullopt;
    });
    writer.number("Of it cut off", Quantity::Flow, [&](int i) { return losses[i].cutOff; });
    writer.number("Junctions cut off", Unit{1, "", 0}, [&](int i) {
        const auto found = junctionsCutOff.find(losses[i].incident);
        return found == junctionsCutOff.end() ? std::nullopt : std::optional(found->second);
    });
    writer.text("Worst junction", [&](int i) { return pressure(i) ? built.nodes[losses[i].worstJunction].id : ""; });
    writer.number("Its pressure", Quantity::Pressure, pressure);
    writer.markBroken(fails);
    return writer.take();
}

ScheduleTable excusedSchedule(const Outcome& outcome, Listing listing) {
    const std::vector<ExcusedJunction>& excused = outcome.verdict.excused;
    const auto change = [&](int i) {
        const ExcusedJunction& junction = excused[i];
        return junction.before && junction.after ? std::optional(*junction.after - *junction.before) : std::nullopt;
    };
    ScheduleWriter writer(outcome, rowsListed(excused.size(), listing, change, [](int) { return true; }));
    writer.text("Junction", [&](int i) { return excused[i].id; });
    writer.text("Loading", [&](int i) { return outcome.verification.loadings[excused[i].loading].name; });
    writer.number("Pressure before", Quantity::Pressure, [&](int i) { return excused[i].before; });
    writer.number("Pressure after", Quantity::Pressure, [&](int i) { return excused[i].after; });
    writer.number("Change", Quantity::Pressure, change);
    return writer.take();
}

std::optional<FireFlowStudy> usualFireFlows(const Outcome& outcome, const SweepOptions& options) {
    const Brief& brief = outcome.scenario->brief;
    const std::size_t loading = fireLoadingOf(brief, heaviestLoading(*outcome.scenario));
    if (!outcome.verification.loadings.at(loading).state) {
        return std::nullopt;
    }
    try {
        return availableFireFlows(*outcome.scenario, outcome.verification, loading, {}, options);
    } catch (const InputError&) {
        return std::nullopt; // The verification names the cause.
    }
}

std::optional<BurstStudy> usualBursts(const Outcome& outcome, const SweepOptions& options) {
    const Brief& brief = outcome.scenario->brief;
    return burstLosses(*outcome.scenario, outcome.verification,
                       burstLoadingOf(brief, heaviestLoading(*outcome.scenario)), options);
}

} // namespace pipewright
