#include "design/toolkit/trial_network.h"

#include "design/build.h"
#include "design/pricing.h"
#include "design/toolkit/designed_pumps.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kUnsolvedMiss = 1e9;
constexpr double kCutOffMiss = 1e3;
constexpr double kLeastFlowScale = 1e-3;
constexpr double kAnyDutyFlow = 0.05; // To build a pump with, before its duty is known.

void addMiss(Trial& trial, double excess, double scale) {
    if (excess > 0) {
        trial.violation += excess / scale;
        trial.squaredViolation += (excess / scale) * (excess / scale);
    }
}

void addMiss(Trial& trial, const HeadBound& bound, double head) {
    addMiss(trial, excessOf(bound.kind, head, bound.head), scaleOf(bound.kind, bound.pressure));
}

} // namespace

TrialNetwork::TrialNetwork(const Problem& problem)
    : problem_(problem), laid_(problem.pipes.size()), decisions_(pipewright::headDecisions(problem)),
      heads_(decisions_.size()) {
    const Candidate amplest = amplestCandidate(problem);
    std::vector<DutyPoint> guess;
    for (const PumpDecision& pump : problem.pumps) {
        guess.push_back({pump.rule.maxHead, pump.rule.flow.value_or(kAnyDutyFlow)});
    }
    const BuiltNetwork built = build(problem.scenario, designOf(problem, amplest, guess));
    std::vector<int> laidLink(problem.ends.size(), kNone);
    for (const LaidPipe& laid : built.laid) {
        laidLink[laid.pipe] = laid.link;
    }
    for (std::size_t i = 0; i < laid_.size(); ++i) {
        laid_[i].link = laidLink[problem.pipes[i].link];
    }
    solvers_ = solversByLoading(problem, built.network);
    set(amplest);
}

void TrialNetwork::setPipe(int decision, const PipeOption& option) {
    const PipeDecision& pipe = problem_.pipes[decision];
    const HydraulicOptions& hydraulics = problem_.network().settings.hydraulics;
    Laid& laid = laid_[decision];
    const bool isFirst = laid.option.shape.diameter == 0;
    const bool opensOrCloses = isFirst || laid.option.isLaid() != option.isLaid();
    laid.option = option;
    const PipeLaw law(hydraulics, option.shape);
    for (std::size_t c = 0; c < solvers_.size(); ++c) {
        SteadySolver& solver = solvers_[c];
        solver.setPipe(option.isLaid() ? laid.link : pipe.link, law);
        if (option.choice == PipeChoice::Parallel) {
            solver.setPipe(pipe.link, PipeLaw(hydraulics, pipe.options.front().shape));
        }
        if (opensOrCloses && pipe.action != PipeAction::Size && laid.link != kNone) {
            const bool isClosed =
                laid.link == pipe.link && isClosedIn(problem_.loadCases[c], problem_.network().links[pipe.link]);
            solver.setOpen(laid.link, option.isLaid() && !isClosed);
        }
    }
}

void TrialNetwork::setHead(int decision, double head) {
    heads_[decision] = head;
    if (const SourceDecision* source = decisions_[decision].source) {
        for (std::size_t c = 0; c < solvers_.size(); ++c) {
            const double shift = levelShift(problem_.network().nodes[source->node], problem_.loadCases[c].loading);
            solvers_[c].setSourceLevel(source->node, head + shift);
        }
    }
}

void TrialNetwork::set(const Candidate& candidate) {
    for (int i = 0; i < std::ssize(candidate.options); ++i) {
        setPipe(i, problem_.pipes[i].options[candidate.options[i]]);
    }
    for (int i = 0; i < std::ssize(candidate.heads); ++i) {
        setHead(i, candidate.heads[i]);
    }
}

Trial TrialNetwork::solve() {
    Trial trial;
    for (std::size_t loading = 0; loading < solvers_.size(); ++loading) {
        SteadySolver& solver = solvers_[loading];
        for (std::size_t i = 0; i < problem_.pumps.size(); ++i) {
            if (loading > 0) {
                const int link = problem_.pumps[i].link;
                solver.setPumpDuty(link, trial.duties[i].flow, trial.duties[i].head, solvers_.front().speed(link));
            } else if (!decisions_[i].followsNetwork) {
                solver.setPumpHead(problem_.pumps[i].link, heads_[i]);
            }
        }
        trial.solved = solver.solve().status == AnalysisStatus::Ok;
        if (loading == 0) {
            findDuties(trial);
        }
        if (!trial.solved) {
            addMiss(trial, kUnsolvedMiss, 1);
            break;
        }
        testLimits(solver, problem_.loadCases[loading], trial);
    }
    for (std::size_t i = problem_.pumps.size(); i < heads_.size(); ++i) {
        trial.headCost += problem_.brief().capitalFactor * sourceCapital(decisions_[i].source->rule, heads_[i]);
    }
    return trial;
}

void TrialNetwork::findDuties(Trial& trial) const {
    const SteadySolver& solver = solvers_.front();
    for (std::size_t i = 0; i < problem_.pumps.size(); ++i) {
        const auto& [link, rule] = problem_.pumps[i];
        DutyPoint duty{heads_[i], rule.flow.value_or(kLeastDutyFlow)};
        if (trial.solved && decisions_[i].followsNetwork) {
            const double needed = solver.heads()[problem_.ends[link].to] - solver.heads()[problem_.ends[link].from];
            duty.head = std::clamp(needed, lowestHead(rule), rule.maxHead);
            addMiss(trial, std::abs(needed - duty.head), scaleOf(LimitKind::MinPressure, duty.head));
        } else if (trial.solved) {
            const double flow = solver.flows()[link];
            duty.flow = rule.flow.value_or(std::max(flow, kLeastDutyFlow));
            addMiss(trial, std::abs(flow - duty.flow) - kPumpFlowSlack / 2 * duty.flow,
                    std::max(duty.flow, kLeastFlowScale));
        }
        trial.duties.push_back(duty);
        trial.headCost += pumpCost(problem_, rule, duty).cost;
    }
}

void TrialNetwork::testLimits(const SteadySolver& solver, const LoadCase& loadCase, Trial& trial) const {
    const std::vector<Node>& nodes = problem_.network().nodes;
    const std::span<const double> heads = solver.heads();
    const bool mayBeCutOff =
        std::ranges::any_of(laid_, [](const Laid& laid) { return laid.option.choice == PipeChoice::Omit; });
    const HydraulicState state = mayBeCutOff ? solver.state() : HydraulicState{};
    for (int i = 0; i < std::ssize(nodes); ++i) {
        if (mayBeCutOff && !state.heads[i]) {
            addMiss(trial, loadCase.needsSupplyAt(i) ? kCutOffMiss : 0, 1);
            continue;
        }
        for (const HeadBound& bound : pressureBounds(loadCase, i, nodes[i].elevation)) {
            addMiss(trial, bound, heads[i]);
        }
    }
    for (const int tank : loadCase.tanksToRefill) {
        addMiss(trial, -solver.state().demands[tank], scaleOf(LimitKind::TankInflow, 0));
    }
    for (std::size_t i = 0; i < laid_.size(); ++i) {
        const auto& [link, option] = laid_[i];
        if (!option.isLaid()) {
            continue;
        }
        const auto [from, to] = problem_.ends[problem_.pipes[i].link];
        const double flow = solver.flows()[link];
        for (const PipeBound& bound : pipeBounds(loadCase, option.shape)) {
            const double value = bound.valueAt(flow, heads[from] - heads[to]);
            addMiss(trial, excessOf(bound.kind, value, bound.limit), scaleOf(bound.kind, bound.limit));
        }
        for (const int node : {from, to}) {
            addMiss(trial, classBound(nodes[node], option.maxPressure), heads[node]);
        }
    }
}

} // namespace pipewright
