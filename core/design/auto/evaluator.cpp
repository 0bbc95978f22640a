#include "design/auto/evaluator.h"

#include "design/auto/linear/lanes.h"
#include "design/pricing.h"
#include "design/toolkit/designed_pumps.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {
namespace {

constexpr double kCutOffViolation = 100;

double dutyViolation(const Lift& lift, const DutyPoint& duty) {
    if (lift.followsNetwork) {
        return std::max({lift.least - duty.head, duty.head - lift.most, 0.0});
    }
    if (const auto& wanted = lift.pump->rule.flow) {
        return 10 * std::max(std::abs(duty.flow / *wanted - 1) - 5e-4, 0.0);
    }
    return duty.flow > kLeastDutyFlow ? 0 : 1 - 1e3 * duty.flow;
}

} // namespace

double ActiveLimits::violation(const Hydraulics& state) const {
    const double atNodes = sumOutside(state.heads, minHead, maxHead);
    return limitsFlows ? atNodes + sumMagnitudesOutside(state.flows, leastFlow, mostFlow, flowWeight) : atNodes;
}

Evaluator::Evaluator(const SearchSpace& space)
    : space_(space), candidate_(space.largest()), sentOptions_(space.pipes.size(), kNone) {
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
    const auto& options = space_.pipes[pipe].options;
    const auto split = candidate_.splits.find(pipe);
    if (split == candidate_.splits.end()) {
        visit(options[candidate_.options[pipe]], 1.0);
        return;
    }
    for (const Share& share : split->second) {
        visit(options[share.option], share.fraction);
    }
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
    const Node& junction = space_.network.nodes[node];
    if (junction.type != NodeType::Junction) {
        return;
    }
    double weakest = kUnlimited;
    for (const Incidence& step : space_.graph.around(node)) {
        if (const int pipe = space_.pipeOfLink[step.link]; pipe != kNone) {
            forEachShare(pipe,
                         [&](const Option& option, double) { weakest = std::min(weakest, option.offer->maxPressure); });
        }
    }
    for (std::size_t c = 0; c < limits_.size(); ++c) {
        limits_[c].maxHead[node] = std::min(space_.problem.loadCases[c].maxHead[node], junction.elevation + weakest);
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
        const double flow = std::max(std::abs(states_[loadCase].flows[pipe.laidLink()]), 1e-6);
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

void Evaluator::sendLifts(int loadCase) {
    SteadySolver& solver = solvers_[loadCase];
    for (int i = 0; i < std::ssize(space_.lifts); ++i) {
        const Lift& lift = space_.lifts[i];
        if (lift.source != nullptr) {
            solver.setSourceLevel(lift.source->node, candidate_.lifts[i]);
        } else if (loadCase > 0) {
            const DutyPoint point = duty(i, states_.front());
            solver.setPumpDuty(lift.pump->link, std::max(point.flow, kLeastDutyFlow), std::max(point.head, lift.least));
        } else if (!lift.followsNetwork) {
            solver.setPumpHead(lift.pump->link, candidate_.lifts[i]);
        }
    }
}

bool Evaluator::solveCase(int loadCase, double accuracy) {
    SteadySolver& solver = solvers_[loadCase];
    sendLifts(loadCase);
    // Darcy-Weisbach segments change their shares of the loss with the flow, so their scale has to settle.
    const bool settles =
        !candidate_.splits.empty() && space_.network.settings.hydraulics.formula == HeadLossFormula::DarcyWeisbach;
    for (int pass = settles ? 3 : 1; pass > 0; --pass) {
        sendSplits(loadCase);
        const SteadySummary summary = solver.solve({.accuracy = accuracy, .maxIterations = 60});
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
    const Lift& lift = space_.lifts[i];
    if (lift.followsNetwork) {
        const LinkEnds ends = space_.graph.ends(lift.pump->link);
        return {firstCase.heads[ends.to] - firstCase.heads[ends.from], *lift.pump->rule.flow};
    }
    return {candidate_.lifts[i], lift.pump != nullptr ? firstCase.flows[lift.pump->link] : 0};
}

double Evaluator::liftCost(int i, const DutyPoint& duty) const {
    const Lift& lift = space_.lifts[i];
    const double factor = space_.problem.brief().capitalFactor;
    if (lift.source != nullptr) {
        return factor * sourceCapital(lift.source->rule, duty.head);
    }
    const DutyPoint real{std::max(duty.head, lift.least), std::max(duty.flow, kLeastDutyFlow)};
    return factor * pumpCapital(lift.pump->rule, real) + pumpEnergyCost(lift.pump->rule, real);
}

CostSlopes Evaluator::liftCostSlopes(int i) const {
    constexpr double kHeadStep = 1e-4;
    constexpr double kFlowStep = 1e-7;
    const DutyPoint point = duty(i, states_.front());
    const double cost = liftCost(i, point);
    return {(liftCost(i, {point.head + kHeadStep, point.flow}) - cost) / kHeadStep,
            (liftCost(i, {point.head, point.flow + kFlowStep}) - cost) / kFlowStep};
}

Score Evaluator::score(const std::vector<Hydraulics>& states) const {
    Score result{pipeCost_, 0};
    for (std::size_t c = 0; c < states.size(); ++c) {
        result.violation += limits_[c].violation(states[c]);
    }
    for (int i = 0; i < std::ssize(space_.lifts); ++i) {
        const DutyPoint point = duty(i, states.front());
        result.cost += liftCost(i, point);
        result.violation += space_.lifts[i].pump != nullptr ? dutyViolation(space_.lifts[i], point) : 0;
    }
    return result;
}

Design Evaluator::design() const {
    Design design;
    for (int p = 0; p < std::ssize(space_.pipes); ++p) {
        PipeDesign& chosen = design.pipes[space_.network.links[space_.pipes[p].designedLink].id];
        forEachShare(p, [&](const Option& option, double fraction) {
            chosen.choice = option.offer->choice;
            if (option.offer->isLaid()) {
                chosen.segments.push_back({option.offer->size, fraction * option.offer->shape.length});
            }
        });
    }
    for (int i = 0; i < std::ssize(space_.lifts); ++i) {
        const Lift& lift = space_.lifts[i];
        const DutyPoint point = duty(i, states_.front());
        const double head = std::clamp(point.head, lift.least, lift.most);
        if (lift.pump != nullptr) {
            design.pumps[space_.network.links[lift.pump->link].id] = {
                head, lift.pump->rule.flow.value_or(std::max(point.flow, kLeastDutyFlow))};
        } else {
            design.sources[space_.network.nodes[lift.source->node].id] = {head};
        }
    }
    return design;
}

} // namespace pipewright::search
