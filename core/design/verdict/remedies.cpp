#include "design/verdict/remedies.h"

#include "design/limits/load_case.h"
#include "design/offers.h"
#include "design/verdict/checks.h"
#include "editing/brief_editing.h"
#include "graph/forest.h"
#include "hydraulics/demand_time.h"
#include "hydraulics/period/schedule.h"
#include "hydraulics/suction.h"
#include "model/naming.h"

#include <fmt/format.h>

#include <algorithm>

namespace pipewright {
namespace {

// A tank that is full at night spills some of its supply, so the supply must exceed the mean demand.
constexpr double kFirstRefillMargin = 1.1;
constexpr double kFurtherRefillMargin = 1.25;

std::string flowText(const Scenario& scenario, double flow) {
    return withUnit(flow, Quantity::Flow, scenario.network.settings.flowUnit);
}

/// The share of the day for which a pump runs, by its pattern and by the brief's economics.
double runningShare(const Scenario& scenario, const Link& pump) {
    const Schedule schedule(scenario.network);
    constexpr int kSamples = 96;
    int running = 0;
    for (int i = 0; i < kSamples; ++i) {
        running += schedule.factor(schedule.pattern(pump.pump.speedPattern), i * kSecondsPerDay / kSamples) > 0 ? 1 : 0;
    }
    const double byEconomics = scenario.brief.economics.value_or(Economics{}).hoursPerYear / Economics{}.hoursPerYear;
    return std::max(std::min(static_cast<double>(running) / kSamples, byEconomics), 1.0 / kSamples);
}

/// Fixes a designed pump's flow at what supplies a day's demand in the hours that it runs, or at `least`.
std::string fixDutyFlow(Scenario& scenario, const std::string& id, double margin, double least) {
    const int k = NetworkIndex(scenario.network).link(id);
    const double needed = checks::demandBeyond(scenario.network, k) / runningShare(scenario, scenario.network.links[k]);
    if (!(needed > 0)) {
        throw InputError(
            fmt::format("No junction beyond pump {} has a demand. Give the pump a fixed flow, or remove it.", id));
    }
    const double flow = std::max(margin * needed, least);
    scenario.brief.pumps.at(id).flow = flow;
    return fmt::format("Pump {} must deliver {}.", id, flowText(scenario, flow));
}

std::string refillTanks(Scenario& scenario, const Caution& caution, const Verification& verification) {
    const Network& network = scenario.network;
    const NetworkIndex index(network);
    if (caution.elements.empty()) {
        throw InputError("Simulate a day in the Period tab, and mend what it reports.");
    }
    // What can feed a tank is joined to it short of any other source.
    const int tank = index.node(caution.elements.front());
    const auto weight = [&](int, int from) {
        return from == tank || network.nodes[from].type == NodeType::Junction ? 1 : kUnlimited;
    };
    const Forest near = shortestPathForest(Graph(network.nodes.size(), index.ends()), std::array{tank}, weight);
    for (const auto& [id, duty] : verification.design.pumps) {
        if (const LinkEnds ends = index.ends()[index.link(id)];
            near.reaches(ends.to) && near.parent[ends.to] != ends.from) {
            return fixDutyFlow(scenario, id, kFirstRefillMargin, kFurtherRefillMargin * duty.flow);
        }
    }
    const auto feeds = [&](int node) { return node != tank && network.nodes[node].type != NodeType::Junction; };
    if (std::ranges::none_of(near.order, feeds)) {
        throw InputError(fmt::format(
            "Nothing feeds tank {}. Draw its supply, or accept the caution if that is outside this project.",
            caution.elements.front()));
    }
    const double base = std::max(totalDrawn(demandsAt(network, {DemandBasis::Base})), kFlowSlack);
    std::vector<Loading>& loadings = scenario.brief.loadings;
    const auto known = std::ranges::find_if(loadings, [](const Loading& each) { return !each.tanksRefill.empty(); });
    const bool isFirst = known == loadings.end();
    Loading& loading = isFirst ? addLoading(scenario.brief, "Tanks refill") : *known;
    const std::size_t listedBefore = loading.tanksRefill.size();
    std::ranges::copy_if(caution.elements, std::back_inserter(loading.tanksRefill),
                         [&](const std::string& id) { return std::ranges::count(loading.tanksRefill, id) == 0; });
    if (isFirst) {
        loading.demandAt.basis = DemandBasis::Base;
        loading.demandMultiplier = kFirstRefillMargin * totalDrawn(meanDemands(network)) / base;
        loading.limits = {.minVelocity = -kUnlimited, .minFlow = -kUnlimited};
        // A full tank can take nothing in.
        const Tank& shape = network.nodes[tank].tank;
        loading.tanksAt =
            shape.initialLevel < shape.maxLevel - kNegativePressureSlack ? TankLevel::Initial : TankLevel::Lowest;
    } else if (loading.tanksRefill.size() == listedBefore) {
        loading.demandMultiplier *= kFurtherRefillMargin;
    }
    return fmt::format(R"(In loading "{}", {} must gain water while {} is drawn.)", loading.name,
                       listOfIds(refsTo(ElementKind::Node, loading.tanksRefill)),
                       flowText(scenario, totalDrawn(demandsOf(network, loading))));
}

std::string ruleOutWeakSizes(Scenario& scenario, const Verification& verification) {
    const Network& network = verification.built.network;
    for (const checks::SurgeReach& reach : checks::surgeReaches({scenario, verification})) {
        const std::string& id = network.links[reach.laid->pipe].id;
        PipeRule rule = scenario.brief.ruleFor(id);
        std::vector<std::string> strong;
        for (const PipeSize* size : offeredSizes(scenario.brief, rule)) {
            LaidPipe other = *reach.laid;
            other.size = *size;
            if (reach.pressure + checks::surgeRise(network, other, reach.flow) <=
                size->maxPressure.value_or(kUnlimited)) {
                strong.push_back(size->name);
            }
        }
        if (strong.empty()) {
            throw InputError(
                fmt::format("No size on offer for pipe {} would withstand the surge. Give it a catalog of a higher "
                            "class, or plan surge protection and accept the caution.",
                            id));
        }
        rule.sizes = std::move(strong);
        setPipeRule(scenario.brief, id, std::move(rule));
    }
    return "The pumping main is offered only the sizes that withstand the surge.";
}

/// A limit that a junction meets without the new pipes is not excused.
void holdExcusedJunctions(Scenario& scenario, const Verification& verification) {
    const auto fallen = checks::fallenJunctions(scenario, checks::excusedIn({scenario, verification}));
    for (const ExcusedJunction& each : fallen) {
        scenario.brief.loadings = loadingsOf(scenario.brief);
        scenario.brief.loadings[each.loading].nodes[each.id].minPressure = *each.before - checks::kLittleWorse;
    }
}

std::string addMissingPeak(Scenario& scenario, const Caution& caution, const Verification& verification) {
    const auto hours =
        caution.elements.empty() ? std::vector<checks::FailingHour>() : checks::failingHours({scenario, verification});
    if (hours.empty()) {
        addPeakLoading(scenario.brief);
        return "The limits must hold at peak demand with tanks low.";
    }
    Loading wanted = hours.front().loading;
    Loading& added = addLoading(scenario.brief, wanted.name);
    wanted.name = added.name;
    added = std::move(wanted);
    return fmt::format(R"(The limits must hold in loading "{}" too.)", added.name);
}

std::string changeBrief(Scenario& scenario, const Caution& caution, const Verification& verification) {
    switch (caution.kind) {
    case CautionKind::NegativePressure:
        forbidNegativePressure(scenario);
        return "No junction may fall below zero.";
    case CautionKind::StaticPressure:
        addStaticLoading(scenario.brief);
        return "Pressure classes must hold with taps shut and tanks full.";
    case CautionKind::TankNotRefilled:
        return refillTanks(scenario, caution, verification);
    case CautionKind::PumpIdle: {
        std::vector<std::string> sentences;
        for (const std::string& id : caution.elements) {
            sentences.push_back(fixDutyFlow(scenario, id, kFirstRefillMargin, 0));
        }
        return fmt::format("{}", fmt::join(sentences, " "));
    }
    case CautionKind::BelowPeakDemand:
        return addMissingPeak(scenario, caution, verification);
    case CautionKind::ExcusedJunctionFalls:
        holdExcusedJunctions(scenario, verification);
        return fmt::format("Excused junctions may fall by no more than {}.",
                           withUnit(checks::kLittleWorse, Quantity::Pressure, scenario.network.settings.flowUnit));
    case CautionKind::Surge:
        return ruleOutWeakSizes(scenario, verification);
    case CautionKind::SuctionLift:
        break;
    }
    for (const std::string& id : caution.elements) {
        scenario.brief.nodes[id].minPressure = -kGreatestSuctionLift;
        for (Loading& loading : scenario.brief.loadings) {
            if (loading.isEmergency()) {
                loading.nodes[id].minPressure = -kGreatestSuctionLift;
            }
        }
    }
    return "The suction lift is limited. If no pipe can achieve that, set the pump lower.";
}

} // namespace

std::string remedyTitle(CautionKind kind) {
    constexpr std::array kTitles{
        "Forbid negative pressure", "Design for static pressure", "Design to refill it", "Fix its flow",
        "Design for the peak",      "Rule out weak sizes",        "Limit the lift",      "Hold its pressure"};
    return kTitles.at(static_cast<std::size_t>(kind));
}

std::string applyRemedy(Scenario& scenario, const Caution& caution, const Verification& verification) {
    Scenario changed = scenario;
    std::string sentence = changeBrief(changed, caution, verification);
    if (changed.brief == scenario.brief) {
        throw InputError("The brief has this condition already. Design again. A junction that fails without the new "
                         "pipes is excused from it, so mend the network there or accept the caution.");
    }
    scenario = std::move(changed);
    return sentence;
}

} // namespace pipewright
