#include "design/auto/evaluator.h"

#include "design/auto/ties.h"
#include "design/pricing.h"
#include "design/toolkit/designed_pumps.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {
namespace {

constexpr double kCutOffViolation = 100;
constexpr double kBrokenTieViolation = 100;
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

Evaluator::Evaluator(const SearchSpace& space)
    : space_(space), candidate_(amplestCandidate(space.problem)),
      sentOptions_(space.pipes.size(), kNone), trialState_{std::vector(space.network.nodes.size(), 0.0),
                                                           std::vector(space.network.links.size(), 0.0)} {
    const std::vector<SteadySolver> solvers = solversByLoading(space.problem, space.network);
    for (int c = 0; c < std::ssize(solvers); ++c) {
        const LoadCase& loadCase = space.problem.loadCases[c];
        // The first loading sets the duties of pumps, even if its limits hold only in fires or bursts.
        if (c == 0 || !loadCase.hasIncidents()) {
            cases_.emplace_back(space, c, solvers[c]).limits.isVoid = loadCase.hasIncidents();
        }
        if (loadCase.hasIncidents()) {
            SteadySolver solver(networkIn(loadCase.loading, space.network));
            solver.setDemands(loadCase.demands);
            trunks_.emplace(c, Trunk{ActiveCase(space, c, solver), trialState_});
        }
    }
    steadyCount_ = caseCount();
    states_.assign(cases_.size(), trialState_);
    for (int p = 0; p < std::ssize(space.pipes); ++p) {
        updateLimits(p);
    }
}

template <class Visitor> void Evaluator::forEachCase(Visitor visit) {
    std::ranges::for_each(cases_, visit);
    for (auto& trunk : trunks_) {
        visit(trunk.second.calm);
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
    forEachCase([&](ActiveCase& each) {
        FlowWindow all;
        forEachShare(pipe, [&](const Option& option, double) {
            const FlowWindow& own = option.windows[each.id.loading];
            all = {std::max(all.least, own.least), std::min(all.most, own.most), std::max(all.weight, own.weight)};
        });
        each.limits.setWindow(link, all);
    });
    if (space_.hasClasses) {
        updatePressureClass(space_.graph.ends(link).from);
        updatePressureClass(space_.graph.ends(link).to);
    }
}

void Evaluator::updatePressureClass(int node) {
    const std::vector<Node>& nodes = space_.network.nodes;
    double ceiling = kUnlimited;
    double ceilingAtInlets = kUnlimited;
    for (const Incidence& step : space_.graph.around(node)) {
        if (const int pipe = space_.pipeOfLink[step.link]; pipe != kNone) {
            forEachShare(pipe, [&](const Option& option, double) {
                ceiling = std::min(ceiling, classBound(nodes[node], option.offer->maxPressure).head);
                ceilingAtInlets =
                    std::min(ceilingAtInlets, inletBound(nodes[step.neighbour], option.offer->maxPressure).head);
            });
        }
    }
    forEachCase([&](ActiveCase& each) {
        each.setClassCeiling(node, each.isStatic ? std::min(ceiling, ceilingAtInlets) : ceiling);
    });
}

void Evaluator::sendPipe(int p) {
    const Pipe& pipe = space_.pipes[p];
    const Option& option = pipe.options[candidate_.options[p]];
    const bool doubled = pipe.twin != kNone && option.offer->isLaid();
    forEachCase([&](ActiveCase& each) {
        SteadySolver& solver = each.solver;
        if (pipe.twin != kNone || pipe.isOptional) {
            solver.setOpen(pipe.laidLink(), option.offer->isLaid() && !each.closes(pipe.laidLink()));
        }
        if (doubled) {
            solver.setPipe(pipe.link, pipe.keptLaw);
            solver.setPipe(pipe.twin, option.law);
        } else if (!option.omits()) {
            solver.setPipe(pipe.link, option.law);
        }
    });
    const int sent = std::exchange(sentOptions_[p], candidate_.options[p]);
    supplyHasChanged_ |= (pipe.twin != kNone || pipe.isOptional) &&
                         (sent == kNone || pipe.options[sent].offer->isLaid() != option.offer->isLaid());
}

/// Gives each split pipe the law of its first segment, scaled to lose as much as all of them at the last flow.
void Evaluator::sendSplits(ActiveCase& loadCase, const Hydraulics& state) {
    for (const auto& [p, shares] : candidate_.splits) {
        const Pipe& pipe = space_.pipes[p];
        const double flow = std::max(std::abs(state.flows[pipe.laidLink()]), kLeastSplitFlow);
        double loss = 0;
        for (const Share& share : shares) {
            loss += share.fraction * pipe.options[share.option].frictionAt(flow);
        }
        PipeLaw law = pipe.options[shares.front().option].law;
        law.resistance *= loss / pipe.options[shares.front().option].frictionAt(flow);
        loadCase.solver.setPipe(pipe.laidLink(), law);
        sentOptions_[p] = kNone;
    }
}

void Evaluator::sendHeads(ActiveCase& loadCase, bool setsDuties) {
    SteadySolver& solver = loadCase.solver;
    for (int i = 0; i < std::ssize(space_.heads); ++i) {
        const HeadDecision& decision = space_.heads[i];
        if (decision.source != nullptr) {
            const int node = decision.source->node;
            solver.setSourceLevel(node, candidate_.heads[i] +
                                            levelShift(space_.network.nodes[node],
                                                       space_.problem.loadCases[loadCase.id.loading].loading));
        } else if (!setsDuties) {
            const DutyPoint point = duty(i, states_.front());
            solver.setPumpDuty(decision.pump->link, std::max(point.flow, kLeastDutyFlow),
                               std::max(point.head, decision.least), cases_.front().solver.speed(decision.pump->link));
        } else if (!decision.followsNetwork) {
            solver.setPumpHead(decision.pump->link, candidate_.heads[i]);
        }
    }
}

bool Evaluator::solveCase(ActiveCase& loadCase, Hydraulics& state, double accuracy) {
    SteadySolver& solver = loadCase.solver;
    sendHeads(loadCase, &loadCase == cases_.data());
    // Darcy-Weisbach segments change their shares of the loss with the flow, so their scale has to settle.
    const bool settles =
        !candidate_.splits.empty() && space_.network.settings.hydraulics.formula == HeadLossFormula::DarcyWeisbach;
    for (int pass = settles ? kSettlingPasses : 1; pass > 0; --pass) {
        sendSplits(loadCase, state);
        const SteadySummary summary = solver.solve({.accuracy = accuracy, .maxIterations = kMostNewtonSteps});
        iterations_ += summary.iterations;
        status_ = summary.status;
        if (status_ != AnalysisStatus::Ok) {
            return false;
        }
        std::ranges::copy(solver.heads(), state.heads.begin());
        std::ranges::copy(solver.flows(), state.flows.begin());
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
    if (std::exchange(supplyHasChanged_, false)) {
        for (auto& trunk : trunks_) {
            trunk.second.supply.reset();
        }
        for (ActiveCase& each : std::span(cases_).subspan(steadyCount_)) {
            if (each.id.incident.burstLink != kNone) {
                branchOff(each.id, each);
            }
        }
    }
    for (int c = 0; c < caseCount(); ++c) {
        if (!solveCase(cases_[c], states_[c], accuracy)) {
            return {.cost = pipeCost_};
        }
    }
    Score result = score(states_);
    if (space_.mayCutOff && result.feasible() && accuracy <= kFine &&
        std::ranges::any_of(cases_, &ActiveCase::cutsOffLimitedNode)) {
        result.violation += kCutOffViolation;
    }
    if (space_.problem.tiesPipes() && !keepsTies(space_, candidate_)) {
        result.violation += kBrokenTieViolation;
    }
    return result;
}

Score Evaluator::solve(const Candidate& candidate) {
    setCandidate(candidate);
    return solve();
}

const Supply& Evaluator::supplyIn(int loading) {
    std::optional<Supply>& supply = trunks_.at(loading).supply;
    if (!supply) {
        std::vector<int> absent;
        for (int p = 0; p < std::ssize(space_.pipes); ++p) {
            const Pipe& pipe = space_.pipes[p];
            if ((pipe.twin != kNone || pipe.isOptional) && !pipe.options[candidate_.options[p]].offer->isLaid()) {
                absent.push_back(pipe.laidLink());
            }
        }
        supply.emplace(space_.joiningLinks.at(loading).without(absent), sourceNodes(space_.network));
    }
    return *supply;
}

void Evaluator::branchOff(CaseId id, ActiveCase& loadCase) {
    const int burst = id.incident.burstLink;
    const std::vector<int> cutOff = burst == kNone ? std::vector<int>() : supplyIn(id.loading).cutOffBy(burst);
    loadCase = trunks_.at(id.loading).calm;
    loadCase.impose(space_.problem.loadCases[id.loading], id.incident, cutOff);
    loadCase.limits.isVoid = burst != kNone && !supplyIn(id.loading).graph().has(burst);
}

std::vector<CaseId> Evaluator::watched() const {
    std::vector<CaseId> ids;
    std::ranges::transform(std::span(cases_).subspan(steadyCount_), std::back_inserter(ids), &ActiveCase::id);
    return ids;
}

void Evaluator::watch(std::span<const CaseId> incidents) {
    for (int c = caseCount() - 1; c >= steadyCount_; --c) {
        if (std::ranges::count(incidents, cases_[c].id) == 0) {
            cases_.erase(cases_.begin() + c);
            states_.erase(states_.begin() + c);
        }
    }
    for (const CaseId& id : incidents) {
        if (std::ranges::count(cases_, id, &ActiveCase::id) == 0) {
            const Trunk& trunk = trunks_.at(id.loading);
            branchOff(id, cases_.emplace_back(trunk.calm));
            states_.push_back(trunk.state);
        }
    }
}

bool Evaluator::prepareTrials() {
    return std::ranges::all_of(trunks_,
                               [&](auto& trunk) { return solveCase(trunk.second.calm, trunk.second.state, kFine); });
}

CaseTrial Evaluator::tryCase(const CaseId& id, double accuracy) {
    const Trunk& trunk = trunks_.at(id.loading);
    ActiveCase& trial = trial_ ? *trial_ : trial_.emplace(trunk.calm);
    branchOff(id, trial);
    if (trial.limits.isVoid) {
        return {0, kUnlimited};
    }
    trialState_.flows = trunk.state.flows;
    const std::int64_t before = iterations_;
    const bool isSolved = solveCase(trial, trialState_, accuracy);
    CaseTrial result{.steps = static_cast<int>(iterations_ - before)};
    if (isSolved) {
        result.violation = trial.limits.violation(trialState_) +
                           (space_.mayCutOff && trial.cutsOffLimitedNode() ? kCutOffViolation : 0);
        result.worstNode = trial.limits.worstNode(trialState_);
        result.slack = -trial.limits.headExcess(result.worstNode, trialState_.heads[result.worstNode]);
    }
    return result;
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
        result.violation += cases_[c].limits.violation(states[c]);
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
