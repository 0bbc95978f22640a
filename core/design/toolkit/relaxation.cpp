#include "design/toolkit/relaxation.h"

#include "design/loading_check.h"
#include "design/toolkit/candidate.h"
#include "design/toolkit/designed_pumps.h"

#include <algorithm>

namespace pipewright {
namespace {

constexpr int kMostTries = 8;
constexpr double kShareOfTimeLeft = 0.6; // For each try.
constexpr double kRestingFlow = 1e-6;
constexpr double kClassRounding = 2e-4;

/// The first loading sets the duties of pumps, so it stays where there are any.
bool canLeaveOut(const Problem& problem, std::size_t c) {
    const LoadCase& loadCase = problem.loadCases[c];
    return loadCase.loading.isStill() && loadCase.tanksToRefill.empty() && (c > 0 || problem.pumps.empty());
}

struct Resting {
    const LoadCase& loadCase;
    LoadingResult result;
};

struct AtRest {
    Verification design; // Only built.
    std::vector<Resting> loadings;
};

AtRest restingStates(const Problem& problem, const Design& design) {
    AtRest rest{{.design = design, .built = build(problem.scenario, design)}};
    for (std::size_t c = 0; c < problem.loadCases.size(); ++c) {
        if (canLeaveOut(problem, c)) {
            const LoadCase& loadCase = problem.loadCases[c];
            rest.loadings.push_back({loadCase, checkLoading(problem.scenario, rest.design, loadCase.loading, false,
                                                            rest.design.diagnostics)});
        }
    }
    return rest;
}

/// A pipe with no size strong enough keeps its strongest, so that the nearest miss names it. Returns whether any went.
bool ruleOutSizes(const AtRest& rest, Problem& easier) {
    const std::vector<Node>& nodes = rest.design.built.network.nodes;
    const std::vector<PipeDecision> before = easier.pipes;
    bool changed = false;
    for (PipeDecision& pipe : easier.pipes) {
        const LinkEnds ends = easier.ends[pipe.link];
        double needed = 0;
        for (const auto& [loadCase, result] : rest.loadings) {
            for (const auto& [node, other] : {std::pair(ends.from, ends.to), std::pair(ends.to, ends.from)}) {
                if (result.state && result.state->heads[node]) {
                    needed = std::max(needed, *result.state->heads[node] -
                                                  classBound(loadCase, nodes[node], nodes[other], 0).head);
                }
            }
        }
        const double strongest = std::ranges::max(pipe.options, {}, &PipeOption::maxPressure).maxPressure;
        const bool mayLayNone = !pipe.options.front().isLaid();
        const double least = mayLayNone ? needed - kClassRounding : std::min(needed - kClassRounding, strongest);
        changed |=
            std::erase_if(pipe.options, [&](const PipeOption& option) { return option.maxPressure < least; }) > 0;
    }
    if (!keepCommonOptions(easier)) {
        easier.pipes = before;
        return false;
    }
    return changed;
}

/// Sizes that are ruled out for these heads are safe for any lower ones. Returns whether a head must fall.
bool capHeads(const AtRest& rest, Problem& easier) {
    double excess = 0;
    for (const Resting& each : rest.loadings) {
        for (const LimitCheck& check : each.result.violations) {
            excess = std::max(excess, check.kind == LimitKind::MaxPressure && check.value ? excessOf(check) : 0);
        }
    }
    const Design& design = rest.design.design;
    for (auto& [link, rule] : easier.pumps) {
        const double head = design.pumps.at(easier.network().links[link].id).head;
        rule.maxHead = std::max(head - excess / shareOfDutyHead(0), lowestHead(rule));
    }
    for (auto& [node, rule] : easier.sources) {
        rule.maxHead = std::max(design.sources.at(easier.network().nodes[node].id).head - excess, rule.minHead);
    }
    return excess > 0 && !(easier.pumps.empty() && easier.sources.empty());
}

/// The widest pipes at the lowest heads.
Design calmestDesign(const Problem& problem) {
    constexpr double kAnyDuty = 0.01; // Without flow, a pump gives its shut-off head whatever its duty flow.
    Candidate candidate = amplestCandidate(problem);
    std::vector<DutyPoint> duties;
    for (const PumpDecision& pump : problem.pumps) {
        duties.push_back({lowestHead(pump.rule), kAnyDuty});
    }
    for (std::size_t i = 0; i < problem.sources.size(); ++i) {
        candidate.heads[duties.size() + i] = problem.sources[i].rule.minHead;
    }
    return designOf(problem, candidate, duties);
}

} // namespace

std::optional<MovingProblem> withoutStillLoadings(const Problem& problem) {
    std::vector<LoadCase> moving;
    for (std::size_t c = 0; c < problem.loadCases.size(); ++c) {
        if (!canLeaveOut(problem, c)) {
            moving.push_back(problem.loadCases[c]);
        }
    }
    if (moving.empty() || moving.size() == problem.loadCases.size()) {
        return std::nullopt;
    }
    MovingProblem easier{problem};
    easier.problem.loadCases = std::move(moving);
    std::vector<Loading>& loadings = easier.problem.scenario.brief.loadings;
    loadings.clear();
    std::ranges::transform(easier.problem.loadCases, std::back_inserter(loadings), &LoadCase::loading);

    // Where no water moves, heads do not depend on sizes, and are least where the sources and pumps are lowest.
    const AtRest rest = restingStates(problem, calmestDesign(problem));
    const auto isCalm = [](const Resting& each) {
        return each.result.state &&
               std::ranges::all_of(each.result.state->flows, [](double flow) { return std::abs(flow) < kRestingFlow; });
    };
    const bool calm = std::ranges::all_of(rest.loadings, isCalm) &&
                      std::ranges::count(problem.pipes, PipeAction::Optional, &PipeDecision::action) == 0;
    const auto isOpen = [](const HeadDecision& head) { return head.most > head.least; };
    easier.isExact = calm && std::ranges::none_of(headDecisions(problem), isOpen);
    if (calm) {
        ruleOutSizes(rest, easier.problem);
    }
    return easier;
}

DesignResult designRelaxed(const Problem& problem, Problem easier, Run& run, const DesignMethod& method) {
    DesignResult first;
    DesignResult last;
    for (int attempt = 0; attempt < kMostTries && (attempt == 0 || !run.mustStop()); ++attempt) {
        DesignOptions options = run.optionsForPart(kShareOfTimeLeft);
        Run part(easier, options);
        last = method(easier, part);
        first = attempt == 0 ? last : first;
        if (run.offer(last.design) || !last.usable()) {
            break;
        }
        const AtRest rest = restingStates(problem, last.design);
        if (rest.loadings.empty()) {
            break;
        }
        const bool hasFewerSizes = ruleOutSizes(rest, easier);
        if (!capHeads(rest, easier) && !hasFewerSizes) {
            break;
        }
    }
    DesignResult result = run.result();
    result.iterations = std::move(last.iterations);
    result.continuous = std::move(last.continuous);
    if (first.status == DesignStatus::Infeasible && !result.usable()) {
        result.status = DesignStatus::Infeasible;
        result.diagnosis = std::move(first.diagnosis);
    }
    return withBound(std::move(result), first.lowerBound);
}

} // namespace pipewright
