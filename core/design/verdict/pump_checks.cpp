#include "design/limits/incidents.h"
#include "design/limits/loading_text.h"
#include "design/limits/switched_pumps.h"
#include "design/verdict/checks.h"
#include "graph/forest.h"
#include "hydraulics/demand_time.h"
#include "hydraulics/laws/head_loss.h"
#include "hydraulics/moment.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <utility>

namespace pipewright::checks {
namespace {

constexpr double kIdleFlow = 1e-5;
constexpr double kIdleShare = 0.01; // Of the demand that the pump could serve.
constexpr double kMainShare = 0.5;  // Of a pump's flow, that a pipe must carry to be its main.

// Metres a second. Each is near the top of its material's range.
constexpr double kWaveInPlastic = 400;
constexpr double kWaveInMetal = 1200;

/// A catalog states no material, so a pipe is taken for plastic if its name says so, or if it is as smooth as plastic
/// and its name does not say otherwise.
double waveSpeed(const Network& network, const LaidPipe& laid) {
    std::string words = ' ' + laid.catalog + ' ' + laid.size.name + ' ';
    for (char& letter : words) {
        letter = std::isalpha(static_cast<unsigned char>(letter)) != 0 ? static_cast<char>(std::tolower(letter)) : ' ';
    }
    const auto names = [&](std::initializer_list<const char*> materials) {
        return std::ranges::any_of(materials, [&](const char* each) { return words.find(each) != std::string::npos; });
    };
    const bool isPlastic = names({" pe ", "dpe ", "pvc", " pp ", "poly", "plastic"});
    const bool isStiff = names({"iron", "steel", "concrete", "cement", " di ", " ci ", " gi ", " ms ", " ac "});
    const double roughness = laid.size.roughness.value_or(network.links[laid.link].roughness);
    const HeadLossFormula formula = network.settings.hydraulics.formula;
    const bool isSmooth = formula == HeadLossFormula::HazenWilliams   ? roughness >= 140
                          : formula == HeadLossFormula::DarcyWeisbach ? roughness <= 0.02
                                                                      : roughness <= 0.01;
    return !isStiff && (isSmooth || isPlastic) ? kWaveInPlastic : kWaveInMetal;
}

/// The links that carry most of a pump's flow onwards, up to a source or another pump.
std::vector<int> mainOf(int pump, const Network& network, const Graph& graph, const HydraulicState& state) {
    std::vector<int> links;
    std::vector<int> queue{graph.ends(pump).to};
    for (std::size_t i = 0; i < queue.size() && state.flows[pump] > kIdleFlow; ++i) {
        if (network.nodes[queue[i]].type != NodeType::Junction) {
            continue;
        }
        for (const Incidence& step : graph.around(queue[i])) {
            const double outflow =
                graph.ends(step.link).from == queue[i] ? state.flows[step.link] : -state.flows[step.link];
            if (network.links[step.link].type != LinkType::Pump && outflow >= kMainShare * state.flows[pump] &&
                std::ranges::count(links, step.link) == 0) {
                links.push_back(step.link);
                queue.push_back(step.neighbour);
            }
        }
    }
    return links;
}

/// The steady loadings, and one in which the pumps run that may be off in all of those.
std::vector<HydraulicState> pumpingStates(const Subject& subject) {
    std::vector<HydraulicState> states;
    const Network& built = subject.built();
    if (subject.verification.built.laid.empty() || std::ranges::count(built.links, LinkType::Pump, &Link::type) == 0) {
        return states;
    }
    for (const LoadingResult& loading : subject.verification.loadings) {
        if (loading.state && !loading.envelope) {
            states.push_back(*loading.state);
        }
    }
    const Loading heaviest = loadingsOf(subject.scenario.brief)[heaviestLoading(subject.scenario)];
    if (Network running = built; runSwitchedPumps(running, PumpSwitches::Any)) {
        const Loading calm{
            .demandMultiplier = heaviest.demandMultiplier, .demandAt = heaviest.demandAt, .tanksAt = TankLevel::Lowest};
        if (const IncidentSolver solved(running, makeLoadCase(running, {}, calm)); hasState(solved.status())) {
            states.push_back(solved.solver().state());
        }
    }
    return states;
}

} // namespace

double demandBeyond(const Network& network, int pump) {
    std::vector<LinkEnds> ends = NetworkIndex(network).ends();
    const auto [inlet, outlet] = std::exchange(ends[pump], {});
    for (LinkEnds& each : ends) {
        each = each.from == inlet || each.to == inlet ? LinkEnds{} : each;
    }
    const Forest reached = breadthFirstForest(Graph(network.nodes.size(), std::move(ends)), std::array{outlet});
    const std::vector<double> demands = meanDemands(network);
    double total = 0;
    for (const int node : reached.order) {
        total += std::max(demands[node], 0.0);
    }
    return total;
}

void checkPumpDuties(const Subject& subject, Verdict& verdict) {
    const NetworkIndex index(subject.built());
    Caution caution{CautionKind::PumpIdle, {}, {}, 1};
    for (const auto& [id, duty] : subject.verification.design.pumps) {
        const double demand = demandBeyond(subject.built(), index.link(id));
        const bool isChosen = subject.scenario.brief.pumps.at(id).flow.has_value();
        if (duty.flow >= std::max(kIdleFlow, isChosen ? 0 : kIdleShare * demand)) {
            continue;
        }
        if (caution.elements.empty()) {
            caution.text =
                fmt::format("Pump {} delivers next to nothing: {}, where the junctions beyond it draw {} on average.",
                            id, subject.text(duty.flow, Quantity::Flow), subject.text(demand, Quantity::Flow));
        }
        caution.elements.push_back(id);
    }
    if (!caution.elements.empty()) {
        caution.text += othersText(caution.elements);
        verdict.cautions.push_back(std::move(caution));
    }
}

double surgeRise(const Network& network, const LaidPipe& laid, double flow) {
    return waveSpeed(network, laid) * flow / boreArea(laid.size.diameter) / kGravity;
}

std::vector<SurgeReach> surgeReaches(const Subject& subject) {
    const Network& network = subject.built();
    const Graph graph(network.nodes.size(), NetworkIndex(network).ends());
    std::vector<const LaidPipe*> laidOfLink(network.links.size());
    for (const LaidPipe& laid : subject.verification.built.laid) {
        laidOfLink[laid.link] = &laid;
    }
    std::map<int, SurgeReach> reaches;
    const auto peakOf = [&](const SurgeReach& reach) {
        return reach.pressure + surgeRise(network, *reach.laid, reach.flow);
    };
    for (const HydraulicState& state : pumpingStates(subject)) {
        const Moment moment(network, &state);
        for (int pump = 0; pump < graph.linkCount(); ++pump) {
            const bool isPump = network.links[pump].type == LinkType::Pump;
            for (const int k : isPump ? mainOf(pump, network, graph, state) : std::vector<int>()) {
                const SurgeReach reach{laidOfLink[k],
                                       std::max(moment.pressure(graph.ends(k).from).value_or(0),
                                                moment.pressure(graph.ends(k).to).value_or(0)),
                                       std::abs(state.flows[k])};
                if (reach.laid != nullptr && (!reaches.contains(k) || peakOf(reach) > peakOf(reaches[k]))) {
                    reaches[k] = reach;
                }
            }
        }
    }
    std::vector<SurgeReach> list;
    std::ranges::transform(reaches, std::back_inserter(list), [](const auto& entry) { return entry.second; });
    return list;
}

void checkSurge(const Subject& subject, Verdict& verdict) {
    const Network& network = subject.built();
    std::multimap<double, SurgeReach, std::greater<>> byExcess;
    for (const SurgeReach& reach : surgeReaches(subject)) {
        const double excess = reach.pressure + surgeRise(network, *reach.laid, reach.flow) -
                              reach.laid->size.maxPressure.value_or(kUnlimited);
        if (excess > 0) {
            byExcess.emplace(excess, reach);
        }
    }
    std::vector<std::string> ids;
    for (const auto& [excess, reach] : byExcess) {
        if (const std::string& id = network.links[reach.laid->pipe].id; std::ranges::count(ids, id) == 0) {
            ids.push_back(id);
        }
    }
    if (ids.empty()) {
        return;
    }
    const auto& [excess, worst] = *byExcess.begin();
    verdict.cautions.push_back(
        {CautionKind::Surge, ids,
         fmt::format("If its pump trips, pipe {} may see {} of surge on top of {}, and it is rated for {}.{} This is a "
                     "screening by "
                     "Joukowsky's formula at a wave speed of {}, not a transient analysis.",
                     ids.front(), subject.text(surgeRise(network, *worst.laid, worst.flow), Quantity::Pressure),
                     subject.text(worst.pressure, Quantity::Pressure),
                     subject.text(worst.laid->size.maxPressure.value_or(0), Quantity::Pressure), othersText(ids),
                     subject.text(waveSpeed(network, *worst.laid), Quantity::Velocity)),
         excess});
}

} // namespace pipewright::checks
