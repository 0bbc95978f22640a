#include "design/auto/linear/linear_case.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {
namespace {

constexpr int kCostLane = kLaneCount - 1; // It carries the cost of pumping, and never counts as a violation.
constexpr double kNever = -1e30;
constexpr double kShelteredSlack = 3;       // Metres by which a node counts as safer when a neighbour is worse off.
constexpr double kLeastConductance = 1e-12; // What a pipe sees when it is the only way to what lies beyond it.
// A pipe's flow and loss give its law only above rounding, and above the seepage through a closed link.
constexpr double kRoundingFlow = 1e-7;
constexpr double kSeepagePerMetre = 1e-8;
constexpr double kRoundingLoss = 1e-6;
constexpr double kShutLoss = 1e-3; // A dry pipe with more head across it is being held shut.
// A unit of strain is a pipe's flow starting or stopping, or a head rising by so many metres.
constexpr double kTriflingFlow = 1e-6;
constexpr double kRisePerStrain = 5;
const Lanes kNoLanes{};

} // namespace

LinearCase::LinearCase(Evaluator& evaluator, int loadCase)
    : evaluator_(evaluator), space_(evaluator.space()), limits_(evaluator.limits(loadCase)),
      exact_(evaluator.states()[loadCase]), case_(evaluator.loadCase(loadCase)), loadCase_(loadCase),
      ports_(space_.pipes.size()), headChanges_(space_.graph.nodeCount()),
      laneOfElement_(space_.graph.nodeCount() + space_.graph.linkCount(), kNone), riseInfluence_(space_.heads.size()) {}

void LinearCase::update(std::span<const double> emphasis) {
    emphasis_ = emphasis;
    ++stamp_;
    exactOptions_ = evaluator_.candidate().options;
    response_.update(evaluator_.solver(loadCase_));
    inflows_.resize(response_.sourceRow() + 1);
    chooseWatches();
    solveWatches();
    measureRises();
}

const LinearCase::Port& LinearCase::renewPort(int p) {
    Port& port = ports_[p];
    const Pipe& pipe = space_.pipes[p];
    const Option& option = pipe.options[exactOptions_[p]];
    port.stamp = stamp_;
    port.ends = space_.graph.ends(pipe.link);
    port.fromRow = response_.rowOf(port.ends.from);
    port.toRow = response_.rowOf(port.ends.to);
    port.response = response_.across(port.ends);
    const double own = response_.conductance(pipe.link) + (pipe.twin == kNone ? 0 : response_.conductance(pipe.twin));
    port.outerConductance = std::max(1 / port.response.resistance - own, kLeastConductance);
    port.flow = std::abs(flowOf(pipe, exact_));
    const double loss = std::abs(exact_.heads[port.ends.from] - exact_.heads[port.ends.to]);
    const bool flows = !option.omits() && port.flow > kRoundingFlow + kSeepagePerMetre * loss && loss > kRoundingLoss;
    port.isTwinAlone = pipe.twin != kNone && case_.closes(pipe.link);
    const double resistance = option.resistance * (port.isTwinAlone ? std::pow(option.twinShare, -space_.exponent) : 1);
    port.lossPerResistance = flows ? loss / resistance : 0;
    port.isShut = case_.closes(pipe.laidLink()) || (!option.omits() && !flows && loss > kShutLoss && !port.isTwinAlone);
    return port;
}

[[gnu::always_inline]] inline LinearCase::Effect LinearCase::effectOf(const Resizing& resizing,
                                                                      const Hydraulics& state) {
    const Pipe& pipe = space_.pipes[resizing.pipe];
    const Option& option = pipe.options[resizing.to];
    const Port& port = portOf(resizing.pipe);
    if (port.isShut) {
        return {};
    }
    const double outer = port.outerConductance;
    const double head = state.heads[port.ends.from] - state.heads[port.ends.to];
    const double drive = flowOf(pipe, state) + outer * head;
    if (option.omits() || (port.isTwinAlone && option.twinShare == 0)) {
        return {drive / outer - head, 0};
    }
    // The law is replaced by the parabola with its value and slope at the last exact flow, which needs no power.
    const double alone = port.isTwinAlone ? std::pow(option.twinShare, -space_.exponent) : 1;
    double square = alone * option.quadratic;
    double linear = 0;
    if (port.lossPerResistance > 0) {
        const double secant = alone * option.resistance * port.lossPerResistance / port.flow;
        square = (space_.exponent - 1) * secant / port.flow;
        linear = (2 - space_.exponent) * secant;
    }
    const double b = 1 + outer * linear;
    const double flow = 2 * drive / (b + std::sqrt(b * b + 4 * outer * square * std::abs(drive)));
    return {flow * (square * std::abs(flow) + linear) - head, flow};
}

void LinearCase::spread(Hydraulics& state, int raisedSource, double rise) {
    response_.solve(inflows_);
    for (int i = 0; i < space_.graph.nodeCount(); ++i) {
        headChanges_[i] = inflows_[response_.rowOf(i)];
        state.heads[i] += headChanges_[i];
    }
    if (raisedSource != kNone) {
        headChanges_[raisedSource] = rise;
        state.heads[raisedSource] += rise;
    }
    for (int k = 0; k < space_.graph.linkCount(); ++k) {
        const LinkEnds ends = space_.graph.ends(k);
        state.flows[k] += response_.conductance(k) * (headChanges_[ends.from] - headChanges_[ends.to]);
    }
    std::ranges::fill(inflows_, 0.0);
}

void LinearCase::applyRise(int i, double rise, Hydraulics& state) {
    const HeadDecision& decision = space_.heads[i];
    if (decision.source != nullptr) {
        for (const Incidence& step : space_.graph.around(decision.source->node)) {
            inflows_[response_.rowOf(step.neighbour)] += response_.conductance(step.link) * rise;
        }
        spread(state, decision.source->node, rise);
        return;
    }
    const int link = decision.pump->link;
    const double push = response_.conductance(link) * rise;
    inflows_[response_.rowOf(space_.graph.ends(link).from)] -= push;
    inflows_[response_.rowOf(space_.graph.ends(link).to)] += push;
    state.flows[link] += push;
    spread(state);
}

double LinearCase::apply(const Move& move, Hydraulics& state) {
    double strain = 0;
    for (const Resizing& resizing : move.resizings()) {
        const Pipe& pipe = space_.pipes[resizing.pipe];
        const Port& port = portOf(resizing.pipe);
        if (port.isShut) {
            continue;
        }
        const Effect effect = effectOf(resizing, state);
        const double before = flowOf(pipe, state);
        inflows_[port.fromRow] += effect.headChange / port.response.resistance;
        inflows_[port.toRow] -= effect.headChange / port.response.resistance;
        spread(state);
        const double twinFlow = effect.flow * (port.isTwinAlone ? 1 : pipe.options[resizing.to].twinShare);
        state.flows[pipe.link] = effect.flow - twinFlow;
        if (pipe.twin != kNone) {
            state.flows[pipe.twin] = twinFlow;
        }
        strain += std::abs(effect.flow - before) / (std::abs(effect.flow) + std::abs(before) + kTriflingFlow);
    }
    if (move.head != kNone) {
        applyRise(move.head, move.rise, state);
        strain += std::abs(move.rise) / kRisePerStrain;
    }
    return strain;
}

/// Neighbours answer a move alike, so the lanes go first to the nodes that are worse off than all of theirs.
void LinearCase::chooseWatches() {
    const int nodes = space_.graph.nodeCount();
    for (const Watch& watch : watches_) {
        laneOfElement_[watch.element + (watch.isLink ? nodes : 0)] = kNone;
    }
    nearness_.resize(nodes);
    for (int i = 0; i < nodes; ++i) {
        headChanges_[i] = limits_.headExcess(i, exact_.heads[i]);
        nearness_[i] = {static_cast<float>(-headChanges_[i]), i};
    }
    for (int k = 0; k < space_.graph.linkCount(); ++k) {
        const LinkEnds ends = space_.graph.ends(k);
        const int safer = headChanges_[ends.from] < headChanges_[ends.to] ? ends.from : ends.to;
        nearness_[safer].slack =
            static_cast<float>(-headChanges_[safer] + (headChanges_[safer] < 0 ? kShelteredSlack : 0));
    }
    for (int i = 0; i < nodes; ++i) {
        nearness_[i].slack -= emphasis_[i] > kStrongEmphasis ? kShelteredSlack : 0;
    }
    for (int k = 0; limits_.limitsFlows && k < space_.graph.linkCount(); ++k) {
        const double flow = std::abs(exact_.flows[k]);
        const double slack =
            limits_.flowWeight[k] *
            std::min(limits_.leastFlow[k] > 0 ? flow - limits_.leastFlow[k] : kUnlimited, limits_.mostFlow[k] - flow);
        if (limits_.flowWeight[k] > 0 && slack < kShelteredSlack) {
            nearness_.push_back({static_cast<float>(slack), nodes + k});
        }
    }
    const auto count = std::min<std::ptrdiff_t>(kCostLane, std::ssize(nearness_));
    std::ranges::nth_element(nearness_, nearness_.begin() + count - 1);
    watches_.clear();
    for (const auto& [slack, element] : std::span(nearness_).first(count)) {
        if (std::isinf(slack) || limits_.isVoid) {
            continue;
        }
        laneOfElement_[element] = static_cast<int>(watches_.size());
        if (element < nodes) {
            const bool low =
                exact_.heads[element] - limits_.minHead[element] < limits_.maxHead[element] - exact_.heads[element];
            watches_.push_back({element, false, (low ? -1 : 1) * emphasis_[element],
                                low ? limits_.minHead[element] : limits_.maxHead[element]});
            continue;
        }
        const int k = element - nodes;
        const double direction = exact_.flows[k] < 0 ? -1 : 1;
        const double flow = std::abs(exact_.flows[k]);
        const bool slow = limits_.leastFlow[k] > 0 && flow - limits_.leastFlow[k] < limits_.mostFlow[k] - flow;
        watches_.push_back({k, true, (slow ? -direction : direction) * limits_.flowWeight[k],
                            direction * (slow ? limits_.leastFlow[k] : limits_.mostFlow[k])});
    }
}

/// The matrix is symmetric, so one solve for each watched limit gives its answer to an inflow at every node.
void LinearCase::solveWatches() {
    influence_.assign(response_.sourceRow() + 1, Lanes{});
    const auto addAcross = [&](int link, int lane, double value) {
        influence_[response_.rowOf(space_.graph.ends(link).from)].at[lane] += value;
        influence_[response_.rowOf(space_.graph.ends(link).to)].at[lane] -= value;
    };
    for (int lane = 0; lane < std::ssize(watches_); ++lane) {
        const Watch& watch = watches_[lane];
        if (watch.isLink) {
            addAcross(watch.element, lane, watch.sign * response_.conductance(watch.element));
        } else {
            influence_[response_.rowOf(watch.element)].at[lane] = watch.sign;
        }
    }
    for (int i = 0; loadCase_ == 0 && i < std::ssize(space_.heads); ++i) {
        if (const HeadDecision& decision = space_.heads[i]; decision.pump != nullptr) {
            const CostSlopes slopes = evaluator_.headCostSlopes(i);
            const int link = decision.pump->link;
            addAcross(link, kCostLane,
                      decision.followsNetwork ? -slopes.byHead : slopes.byFlow * response_.conductance(link));
        }
    }
    response_.solve(influence_);
}

void LinearCase::measureRises() {
    constexpr double kStep = 0.01;
    for (int i = 0; i < std::ssize(space_.heads); ++i) {
        if (!space_.heads[i].isFree()) {
            continue;
        }
        scratch_ = exact_;
        applyRise(i, kStep, scratch_);
        const Lanes before = excessesAt(exact_);
        const Lanes after = excessesAt(scratch_);
        for (int lane = 0; lane < kLaneCount; ++lane) {
            riseInfluence_[i].at[lane] = (after.at[lane] - before.at[lane]) / kStep;
        }
        riseInfluence_[i].at[kCostLane] =
            loadCase_ > 0 ? 0 : (headCostAt(scratch_, i, kStep) - headCostAt(exact_)) / kStep;
    }
}

double LinearCase::headCostAt(const Hydraulics& state, int risen, double rise) const {
    double cost = 0;
    for (int i = 0; i < std::ssize(space_.heads); ++i) {
        DutyPoint duty = evaluator_.duty(i, state);
        duty.head += i == risen ? rise : 0;
        cost += evaluator_.headCost(i, duty);
    }
    return cost;
}

Lanes LinearCase::excessesAt(const Hydraulics& state) const {
    Lanes excesses;
    excesses.at.fill(kNever);
    for (std::size_t lane = 0; lane < watches_.size(); ++lane) {
        const Watch& watch = watches_[lane];
        excesses.at[lane] = watch.sign * ((watch.isLink ? state.flows : state.heads)[watch.element] - watch.bound);
    }
    return excesses;
}

void LinearCase::startFrom(const Hydraulics& state) {
    start_ = &state;
    excesses_ = excessesAt(state);
    // The lane of a pipe that was resized since it was chosen has the wrong bound.
    for (std::size_t lane = 0; lane < watches_.size(); ++lane) {
        if (watches_[lane].isLink) {
            const int pipe = space_.pipeOfLink[watches_[lane].element];
            excesses_.at[lane] =
                evaluator_.candidate().options[pipe] == exactOptions_[pipe] ? excesses_.at[lane] : kNever;
        }
    }
    // No lane follows a tank, so the screen takes every move for one that may mend its shortfall.
    watchedViolation_ = sumPositive(excesses_, {}) + limits_.refillViolation(state, emphasis_);
}

double LinearCase::changeAtEnds(const Port& port, double headChange) const {
    const auto changeAt = [&](int node, double rise) {
        const double head = start_->heads[node];
        return laneOfElement_[node] != kNone ? 0
                                             : std::max(limits_.headExcess(node, head + rise), 0.0) -
                                                   std::max(limits_.headExcess(node, head), 0.0);
    };
    const double fromRise = headChange * port.response.fromShare;
    return changeAt(port.ends.from, fromRise) + changeAt(port.ends.to, fromRise - headChange);
}

Score LinearCase::screen(const Move& move) {
    if (terms_.size() <= move.count) {
        terms_.resize(move.count + 1);
        muted_.resize(terms_.size());
    }
    const std::span terms(terms_);
    const std::span muted(muted_);
    std::size_t termCount = 0;
    std::size_t mutedCount = 0;
    Score change{0, -watchedViolation_};
    for (const Resizing& resizing : move.resizings()) {
        const Effect effect = effectOf(resizing, *start_);
        const Port& port = ports_[resizing.pipe];
        terms[termCount++] = {&influence_[port.fromRow], &influence_[port.toRow],
                              effect.headChange / port.response.resistance};
        if (move.count == 1 && move.head == kNone && !space_.hasClasses && !limits_.isVoid) {
            change.violation += changeAtEnds(port, effect.headChange);
        }
        if (limits_.limitsFlows && !limits_.isVoid) {
            // The pipe's own window changes with its size, so it is judged here and not by its lane.
            const Pipe& pipe = space_.pipes[resizing.pipe];
            const Option& option = pipe.options[resizing.to];
            const int lane = laneOfElement_[space_.graph.nodeCount() + pipe.laidLink()];
            change.violation += option.windows[case_.id.loading].excess(option.laidFlow(effect.flow));
            if (lane != kNone && excesses_.at[lane] > kNever) {
                muted[mutedCount++] = {lane, std::exchange(excesses_.at[lane], kNever)};
            } else {
                change.violation -=
                    pipe.options[resizing.from].windows[case_.id.loading].excess(start_->flows[pipe.laidLink()]);
            }
        }
    }
    if (move.head != kNone) {
        terms[termCount++] = {&riseInfluence_[move.head], &kNoLanes, move.rise};
    }
    change.violation += sumPositive(excesses_, terms.first(termCount));
    for (const auto& [lane, excess] : muted.first(mutedCount)) {
        excesses_.at[lane] = excess;
    }
    for (std::size_t t = 0; !space_.heads.empty() && t < termCount; ++t) {
        change.cost += terms[t].strength * (terms[t].plus->at[kCostLane] - terms[t].minus->at[kCostLane]);
    }
    return change;
}

} // namespace pipewright::search
