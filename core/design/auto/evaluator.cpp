#include "design/auto/evaluator.h"

#include "design/auto/linear/lanes.h"
#include "design/pricing.h"
#include "design/toolkit/designed_pumps.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {
namespace {

constexpr double kCutOffViolation = 100;
constexpr double kMetresPerReverseFlow = 1e3; // A metre for each L/s that a designed pump runs backwards.
constexpr double kLeastSplitFlow = 1e-6;      // A dry pipe's segments share its loss as they would at this flow.
constexpr int kMostNewtonSteps = 60;          // A design that needs more is not worth the time.
constexpr int kSettlingPasses = 3;

double dutyViolation(const HeadDecision& decision, const DutyPoint& duty) {
    if (decision.followsNetwork) {
        return std::max({decision.least - duty.head, duty.head - decision.most, 0.0});
    }
    if (const auto& wanted = decision.pump->rule.flow) {
        return kMetresPerFlowShare * std::max(std::abs(duty.flow / *wanted - 1) - kPumpFlowSlack / 2, 0.0);
    }
    return duty.flow > kLeastDutyFlow ? 0 : 1 - kMetresPerReverseFlow * duty.flow;
}

} // namespace

double ActiveLimits::violation(const Hydraulics& state) const {
    const double atNodes = sumOutside(state.heads, minHead, maxHead);
    return limitsFlows ? atNodes + sumMagnitudesOutside(state.flows, leastFlow, mostFlow, flowWeight) : atNodes;
}

Evaluator::Evaluator(const SearchSpace& space)
    : space_(space), candidate_(amplestCandidate(space.problem)), sentOptions_(space.pipes.size(), kNone) {
    const std::size_t links = space.network.links.size();
    solvers_ = solversByLoading(space.problem, space.network);
    for (const LoadCase& loadCase : space.problem.loadCases) {
        limits_.push_back({loadCase.minHead, loadCase.maxHead, std::vector(links, 0.0), std::vector(links, kUnlimited),
                           std::vector(links, 0.0)});
        states_.push_back({std::vector(loadCase.demands.size(), 0.0), std::vector(links, 0.0)});
    }
    for (int p = 0; p < std::ssize(space.pipes); ++p) {
        updateLimits(p);
    }
}

template <class Visitor> void Evaluator::forEachShare(int pipe, Visitor visit) const {
    candidate_.forEachShare(pipe,
                            [&](Share share) { visit(space_.pipes[pipe].options[share.option], share.fraction); });
}

void Evaluator::sumPipeCost() {
    pipeCost_ = 0;
    for (int p = 0; p < std::ssize(space_.pipes); ++p) {
        forEachShare(p, [&](const Option& option, double fraction) { pipeCost_ += fraction * option.cost; });
    }
}

void Evaluator::setCandidate(const Candidate& candidate) {
    const Candidate old = std::exchange(candidate_, candidate);
    sumPipeCost();
    for (int p = 0; p < std::ssize(space_.pipes); ++p) {
        if (old.options[p] != candidate.options[p] || old.splits.contains(p) || candidate.splits.contains(p)) {
            updateLimits(p);
        }
    }
}

void Evaluator::setOption(int pipe, int option) {
    const auto& options = space_.pipes[pipe].options;
    pipeCost_ += options[option].cost - options[candidate_.options[pipe]].cost;
    candidate_.options[pipe] = option;
    updateLimits(pipe);
}

void Evaluator::updateLimits(int pipe) {
    const int link = space_.pipes[pipe].laidLink();
    for (std::size_t c = 0; c < limits_.size(); ++c) {
        FlowWindow all;
        forEachShare(pipe, [&](const Option& option, double) {
            const FlowWindow& own = option.windows[c];
            all = {std::max(all.least, own.least), std::min(all.most, own.most), std::max(all.weight, own.weight)};
        });
        limits_[c].leastFlow[link] = all.least;
        limits_[c].mostFlow[link] = all.most;
        limits_[c].flowWeight[link] = all.weight;
        limits_[c].limitsFlows |= all.weight > 0;
    }
    if (space_.hasClasses) {
        updatePressureClass(space_.graph.ends(link).from);
        updatePressureClass(space_.graph.ends(link).to);
    }
}

void Evaluator::updatePressureClass(int node) {
    double weakest = kUnlimited;
    for (const Incidence& step : space_.graph.around(node)) {
        if (const int pipe = space_.pipeOfLink[step.link]; pipe != kNone) {
            forEachShare(pipe,
                         [&](const Option& option, double) { weakest = std::min(weakest, option.offer->maxPressure); });
        }
    }
    const double ceiling = classBound(space_.network.nodes[node], weakest).head;
    for (std::size_t c = 0; c < limits_.size(); ++c) {
        limits_[c].maxHead[node] = std::min(space_.problem.loadCases[c].maxHead[node], ceiling);
    }
}

void Evaluator::sendPipe(int p) {
    const Pipe& pipe = space_.pipes[p];
    const Option& option = pipe.options[candidate_.options[p]];
    const bool doubled = pipe.twin != kNone && option.offer->isLaid();
    for (SteadySolver& solver : solvers_) {
        if (pipe.twin != kNone) {
            solver.setOpen(pipe.twin, doubled);
        } else if (pipe.isOptional) {
            solver.setOpen(pipe.link, !option.omits());
        }
        if (doubled) {
            solver.setPipe(pipe.link, pipe.keptLaw);
            solver.setPipe(pipe.twin, option.law);
        } else if (!option.omits()) {
            solver.setPipe(pipe.link, option.law);
        }
    }
    sentOptions_[p] = candidate_.options[p];
}

/// Gives each split pipe the law of its first segment, scaled to lose as much as all of them at the last flow.
void Evaluator::sendSplits(int loadCase) {
    for (const auto& [p, shares] : candidate_.splits) {
        const Pipe& pipe = space_.pipes[p];
        const double flow = std::max(std::abs(states_[loadCase].flows[pipe.laidLink()]), kLeastSplitFlow);
        double loss = 0;
        for (const Share& share : shares) {
            loss += share.fraction * pipe.options[share.option].frictionAt(flow);
        }
        PipeLaw law = pipe.options[shares.front().option].law;
        law.resistance *= loss / pipe.options[shares.front().option].frictionAt(flow);
        solvers_[loadCase].setPipe(pipe.laidLink(), law);
        sentOptions_[p] = kNone;
    }
}

void Evaluator::sendHeads(int loadCase) {
    SteadySolver& solver = solvers_[loadCase];
    for (int i = 0; i < std::ssize(space_.heads); ++i) {
        const HeadDecision& decision = space_.heads[i];
        if (decision.source != nullptr) {
            const int node = decision.source->node;
            solver.setSourceLevel(node, candidate_.heads[i] + levelShift(space_.network.nodes[node],
                                                                         space_.problem.loadCases[loadCase].loading));
        } else if (loadCase > 0) {
            const DutyPoint point = duty(i, states_.front());
            solver.setPumpDuty(decision.pump->link, std::max(point.flow, kLeastDutyFlow),
                               std::max(point.head, decision.least), solvers_.front().speed(decision.pump->link));
        } else if (!decision.followsNetwork) {
            solver.setPumpHead(decision.pump->link, candidate_.heads[i]);
        }
    }
}

bool Evaluator::solveCase(int loadCase, double accuracy) {
    SteadySolver& solver = solvers_[loadCase];
    sendHeads(loadCase);
    // Darcy-Weisbach segments change their shares of the loss with the flow, so their scale has to settle.
    const bool settles =
        !candidate_.splits.empty() && space_.network.settings.hydraulics.formula == HeadLossFormula::DarcyWeisbach;
    for (int pass = settles ? kSettlingPasses : 1; pass > 0; --pass) {
        sendSplits(loadCase);
        const SteadySummary summary = solver.solve({.accuracy = accuracy, .maxIterations = kMostNewtonSteps});
        iterations_ += summary.iterations;
        status_ = summary.status;
        if (status_ != AnalysisStatus::Ok) {
            return false;
        }
        std::ranges::copy(solver.heads(), states_[loadCase].heads.begin());
        std::ranges::copy(solver.flows(), states_[loadCase].flows.begin());
    }
    return true;
}

Score Evaluator::solve(double accuracy) {
    sumPipeCost();
    for (int p = 0; p < std::ssize(space_.pipes); ++p) {
        if (sentOptions_[p] != candidate_.options[p]) {
            sendPipe(p);
        }
    }
    for (int c = 0; c < space_.caseCount(); ++c) {
        if (!solveCase(c, accuracy)) {
            return {.cost = pipeCost_};
        }
    }
    Score result = score(states_);
    if (space_.mayCutOff && result.feasible() && accuracy <= kFine && cutsOffLimitedNode()) {
        result.violation += kCutOffViolation;
    }
    return result;
}

Score Evaluator::solve(const Candidate& candidate) {
    setCandidate(candidate);
    return solve();
}

bool Evaluator::cutsOffLimitedNode() const {
    for (std::size_t c = 0; c < solvers_.size(); ++c) {
        const HydraulicState state = solvers_[c].state();
        for (std::size_t i = 0; i < state.heads.size(); ++i) {
            if (!state.heads[i] && (limits_[c].minHead[i] > -kUnlimited || limits_[c].maxHead[i] < kUnlimited)) {
                return true;
            }
        }
    }
    return false;
}

DutyPoint Evaluator::duty(int i, const Hydraulics& firstCase) const {
    const HeadDecision& decision = space_.heads[i];
    if (decision.followsNetwork) {
        const LinkEnds ends = space_.graph.ends(decision.pump->link);
        return {firstCase.heads[ends.to] - firstCase.heads[ends.from], *decision.pump->rule.flow};
    }
    return {candidate_.heads[i], decision.pump != nullptr ? firstCase.flows[decision.pump->link] : 0};
}

double Evaluator::headCost(int i, const DutyPoint& duty) const {
    const HeadDecision& decision = space_.heads[i];
    const double factor = space_.problem.brief().capitalFactor;
    if (decision.source != nullptr) {
        return factor * sourceCapital(decision.source->rule, duty.head);
    }
    const DutyPoint real{std::max(duty.head, decision.least), std::max(duty.flow, kLeastDutyFlow)};
    return factor * pumpCapital(decision.pump->rule, real) + pumpEnergyCost(decision.pump->rule, real);
}

CostSlopes Evaluator::headCostSlopes(int i) const {
    constexpr double kHeadStep = 1e-4;
    constexpr double kFlowStep = 1e-7;
    const DutyPoint point = duty(i, states_.front());
    const double cost = headCost(i, point);
    return {(headCost(i, {point.head + kHeadStep, point.flow}) - cost) / kHeadStep,
            (headCost(i, {point.head, point.flow + kFlowStep}) - cost) / kFlowStep};
}

Score Evaluator::score(const std::vector<Hydraulics>& states) const {
    Score result{pipeCost_, 0};
    for (std::size_t c = 0; c < states.size(); ++c) {
        result.violation += limits_[c].violation(states[c]);
    }
    for (int i = 0; i < std::ssize(space_.heads); ++i) {
        const DutyPoint point = duty(i, states.front());
        result.cost += headCost(i, point);
        result.violation += space_.heads[i].pump != nullptr ? dutyViolation(space_.heads[i], point) : 0;
    }
    return result;
}

Design Evaluator::design() const {
    std::vector<DutyPoint> duties;
    for (int i = 0; i < std::ssize(space_.problem.pumps); ++i) {
        const HeadDecision& decision = space_.heads[i];
        const DutyPoint point = duty(i, states_.front());
        duties.push_back({std::clamp(point.head, decision.least, decision.most),
                          decision.pump->rule.flow.value_or(std::max(point.flow, kLeastDutyFlow))});
    }
    return designOf(space_.problem, candidate_, duties);
}

} // namespace pipewright::search
