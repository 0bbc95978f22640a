#include "design/tree/tree_method.h"

#include "design/pricing.h"
#include "design/toolkit/designed_pumps.h"
#include "design/toolkit/fixed_flow.h"
#include "design/tree/aggregation.h"
#include "model/units.h"
#include "model/valves.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <memory>

namespace pipewright {
namespace {

constexpr double kCloseGap = 7e-4;
constexpr std::size_t kFirstPieceCount = 128;
constexpr std::size_t kMostPieces = std::size_t{1} << 19;
constexpr std::size_t kRefinement = 4;

/// The pieces that one more pass may handle. A close bound earns only a cheap try at the proof.
double workAllowed(const DesignOptions& options, double gap) {
    const double scale = options.effort == Effort::Quick ? 0.25 : options.effort == Effort::Thorough ? 4 : 1;
    return scale * (gap <= kCloseGap ? 2.5e7 : 3e8);
}

Design toDesign(const Problem& problem, const TreeModel& model, const TreeChoices& choices) {
    const Network& network = problem.network();
    Candidate candidate = amplestCandidate(problem);
    std::vector<DutyPoint> duties(problem.pumps.size());
    for (const int node : model.forest.order) {
        const Branch& branch = model.branches[node];
        const int link = model.forest.parentLink[node];
        if (branch.decision == kNone) {
            continue;
        }
        if (link == kNone) {
            const SourceRule& rule = problem.sources[branch.decision].rule;
            const double factor = headPerLevel(network, node);
            const double shift = levelShift(network.nodes[node], problem.loadCases.front().loading);
            const double level = factor > 0 ? (choices.lifts[node] - shift) / factor : rule.minHead;
            candidate.heads[duties.size() + branch.decision] = std::clamp(level, rule.minHead, rule.maxHead);
        } else if (network.links[link].type == LinkType::Pump) {
            const PumpRule& rule = problem.pumps[branch.decision].rule;
            duties[branch.decision] = {std::clamp(choices.lifts[node], rule.minHead, rule.maxHead),
                                       rule.flow.value_or(branch.flow)};
        } else if (choices.options[node] != kNone) {
            candidate.options[branch.decision] = branch.options[choices.options[node]].pipeOption;
        }
    }
    return designOf(problem, candidate, duties);
}

/// The choices that give every node the most head: the nearest miss where there is too little.
TreeChoices mostHead(const TreeModel& model) {
    TreeChoices choices;
    for (const Branch& branch : model.branches) {
        const auto least = std::ranges::min_element(branch.options, {}, &LinkOption::loss);
        choices.options.push_back(branch.options.empty() ? kNone : static_cast<int>(least - branch.options.begin()));
        choices.lifts.push_back(branch.lift ? branch.lift->range.high : kUnlimited);
    }
    return choices;
}

std::vector<std::string> describeBlockedLinks(const Problem& problem, const TreeModel& model) {
    constexpr std::size_t kMostListed = 10;
    std::vector<std::string> sentences;
    for (const int node : model.forest.order) {
        const Branch& branch = model.branches[node];
        if (branch.lift || !branch.options.empty() || sentences.size() == kMostListed) {
            continue;
        }
        const Link& link = problem.network().links[model.forest.parentLink[node]];
        const std::string flow = withUnit(std::abs(branch.flow), Quantity::Flow, problem.network().settings.flowUnit);
        if (link.type == LinkType::Pipe && !link.checkValve) {
            sentences.push_back(fmt::format("Pipe {} must carry {}, and no size on offer does so within the limits on "
                                            "flow, velocity and head loss. Offer other sizes or ease those limits.",
                                            link.id, flow));
        } else {
            sentences.push_back(fmt::format(
                "The demands beyond link {} come to {}, which its direction, its setting or its limits rule out.",
                link.id, flow));
        }
    }
    return sentences;
}

/// The paper's step of 5 cm, doubled until the samples are few and quick.
double headStep(const PumpRule& rule, const TreeModel& model) {
    const double mostSamples = std::clamp(5e5 / static_cast<double>(model.branches.size()), 40.0, 2000.5);
    double step = 0.05;
    while ((rule.maxHead - rule.minHead) / step > mostSamples) {
        step *= 2;
    }
    return step;
}

/// Where the first pump draws from a fixed head, one pass holds the best design for each of its heads.
std::vector<CostAtHead> costAgainstPumpHead(const Problem& problem, const TreeModel& model,
                                            const Aggregation& aggregation, const DesignResult& best) {
    if (problem.pumps.empty()) {
        return {};
    }
    const PumpDecision& pump = problem.pumps.front();
    const LinkEnds ends = problem.ends[pump.link];
    if (model.branches[ends.from].reach.low != model.branches[ends.from].reach.high) {
        return {};
    }
    const DutyPoint optimum = best.design.pumps.at(problem.network().links[pump.link].id);
    std::vector<CostAtHead> curve{
        {optimum.head, best.cost.total, best.cost.total - best.cost.energy, best.cost.energy}};
    const double step = headStep(pump.rule, model);
    const int samples = static_cast<int>(std::ceil((pump.rule.maxHead - pump.rule.minHead) / step - 1e-9));
    for (int i = 0; i <= samples; ++i) {
        const double head = std::clamp(pump.rule.minHead + i * step, lowestHead(pump.rule), pump.rule.maxHead);
        const auto choices = aggregation.choose({ends.to, head});
        if (!choices || std::abs(head - optimum.head) < 1e-6) {
            continue;
        }
        double energy = 0;
        for (const PumpDecision& each : problem.pumps) {
            const int outlet = problem.ends[each.link].to;
            energy += pumpEnergyCost(each.rule,
                                     {choices->lifts[outlet], each.rule.flow.value_or(model.branches[outlet].flow)});
        }
        curve.push_back({head, choices->cost, choices->cost - energy, energy});
    }
    std::ranges::sort(curve, {}, &CostAtHead::head);
    return curve;
}

struct TreeSearch {
    std::unique_ptr<Aggregation> finest;
    std::optional<TreeChoices> best;
    double lowerBound = 0;
};

/// Passes with ever finer curves, until the best design is proven or the next pass would be too dear.
TreeSearch searchTree(const TreeModel& model, const Run& run) {
    TreeSearch search;
    for (std::size_t pieceCount = kFirstPieceCount; pieceCount <= kMostPieces; pieceCount *= kRefinement) {
        auto pass =
            std::make_unique<Aggregation>(model, pieceCount, search.best ? search.best->heads : std::vector<double>{});
        if (!pass->run([&] { return run.mustStop(); })) {
            break;
        }
        search.finest = std::move(pass);
        search.lowerBound = std::max(search.lowerBound, search.finest->lowerBound());
        std::optional<TreeChoices> choices = search.finest->choose();
        if (!choices) {
            break;
        }
        if (!search.best || choices->cost < search.best->cost) {
            search.best = std::move(choices);
        }
        const double gap = search.best->cost > 0 ? 1 - search.lowerBound / search.best->cost : 0;
        if (!search.finest->wasThinned() || search.finest->work() * kRefinement > workAllowed(run.options(), gap)) {
            break;
        }
    }
    return search;
}

} // namespace

std::optional<std::string> whyNotTree(const Problem& problem) {
    if (const auto reason = whyFlowsCannotBeFixed(problem)) {
        return fmt::format("The tree method needs one set of fixed flows, but {}.", *reason);
    }
    const Network& network = problem.network();
    const Graph graph = openLinks(problem);
    const Forest forest = breadthFirstForest(graph, sourceNodes(network));
    if (const std::vector<int> chords = chordsOf(graph, forest); !chords.empty()) {
        return fmt::format(
            "The tree method takes only branched networks, but link {} closes a loop or joins two sources.",
            network.links[chords.front()].id);
    }
    for (const int node : forest.order) {
        const int k = forest.parentLink[node];
        if (k != kNone && problem.ends[k].to != node && network.links[k].type != LinkType::Pipe &&
            (network.links[k].type == LinkType::Pump || holdsPressure(network.links[k].valve.type))) {
            return fmt::format("The tree method needs pumps and pressure valves to point away from the source, but {} "
                               "points towards it.",
                               network.links[k].id);
        }
    }
    return std::nullopt;
}

DesignResult designTree(const Problem& problem, Run& run) {
    const TreeModel model = makeTreeModel(problem);
    const TreeSearch search = searchTree(model, run);
    run.offer(toDesign(problem, model, search.best ? *search.best : mostHead(model)));
    DesignResult result = run.result();
    if (!search.finest) {
        return result;
    }
    if (search.best && result.usable() && !run.mustStop()) {
        result.pumpCurve = costAgainstPumpHead(problem, model, *search.finest, result);
    }
    if (!search.best && !result.usable()) {
        std::ranges::move(describeBlockedLinks(problem, model), std::back_inserter(result.diagnosis));
    }
    if (problem.brief().splitPipes) {
        return result; // Split pipes can do better than any whole ones, so nothing is proven.
    }
    if (search.best && result.usable()) {
        return withBound(std::move(result), search.lowerBound);
    }
    if (search.lowerBound == kUnlimited && !result.usable()) {
        result.status = DesignStatus::Infeasible;
    }
    return result;
}

} // namespace pipewright
