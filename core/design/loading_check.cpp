#include "design/loading_check.h"

#include "design/limits/bounds.h"
#include "design/limits/existing.h"
#include "design/limits/incidents.h"
#include "design/limits/shut_in.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace pipewright {
namespace {

/// Tests one case after another, and keeps for each limit the case that is worst for it.
class LimitTester {
public:
    LimitTester(const Scenario& scenario, const Verification& verification, const LoadCase& loadCase)
        : scenario_(scenario), network_(verification.built.network), index_(network_), loadCase_(loadCase) {
        for (const LaidPipe& laid : verification.built.laid) {
            addPipe(laid.pipe, laid.link, laid.size.maxPressure.value_or(kUnlimited));
        }
        // Until it is designed, a pipe that is to be laid is tested at the size that it was drawn with.
        for (int k = 0; k < std::ssize(scenario_.network.links); ++k) {
            const Link& link = network_.links[k];
            if (link.type == LinkType::Pipe && scenario_.brief.ruleFor(link.id).action == PipeAction::Size &&
                !verification.design.pipes.contains(link.id)) {
                addPipe(k, k, kUnlimited);
            }
        }
        worst_.resize(2 * scenario_.network.nodes.size() + flowTests_.size() + classTests_.size() +
                      loadCase.tanksToRefill.size());
    }

    struct CaseOutcome {
        double miss = 0; // The greatest excess, as a share of its limit.
        bool fails = false;
    };

    /// `limits` is the load case with the incident imposed.
    CaseOutcome test(const LoadCase& limits, const HydraulicState& state, const Incident& incident) {
        incident_ = incident;
        outcome_ = {};
        Worst* slot = worst_.data();
        for (int i = 0; i < std::ssize(scenario_.network.nodes); ++i) {
            const double elevation = network_.nodes[i].elevation;
            const auto& head = state.heads[i];
            for (const HeadBound& bound : pressureBounds(limits, i, elevation)) {
                if (head || limits.needsSupplyAt(i)) {
                    note(*slot, bound.kind, i, head ? std::optional(*head - elevation) : std::nullopt, bound.pressure);
                }
                ++slot;
            }
        }
        for (const auto& [pipe, k, bound] : flowTests_) {
            const auto& from = state.heads[index_.ends()[k].from];
            const auto& to = state.heads[index_.ends()[k].to];
            if (!bound.isOnLoss || (from && to)) {
                note(*slot, bound.kind, pipe, bound.valueAt(state.flows[k], from && to ? *from - *to : 0), bound.limit);
            }
            ++slot;
        }
        for (const auto& [pipe, node, bound] : classTests_) {
            if (const auto& head = state.heads[node]) {
                note(*slot, bound.kind, pipe, *head - bound.head + bound.pressure, bound.pressure);
            }
            ++slot;
        }
        for (const int tank : loadCase_.tanksToRefill) {
            note(*slot++, LimitKind::TankInflow, tank, state.demands[tank], 0);
        }
        return outcome_;
    }

    void report(LoadingResult& result) const {
        for (const Worst& worst : worst_) {
            if (worst.element == kNone) {
                continue;
            }
            const bool isNode = worst.kind <= LimitKind::MaxPressure || worst.kind == LimitKind::TankInflow;
            const ElementRef element = isNode ? ElementRef{ElementKind::Node, network_.nodes[worst.element].id}
                                              : ElementRef{ElementKind::Link, network_.links[worst.element].id};
            list({worst.kind, element, worst.value, worst.limit, worst.incident}, result);
        }
    }

    void testDutyPoints(const Design& design, const HydraulicState& state, LoadingResult& result) const {
        for (const auto& [id, duty] : design.pumps) {
            const int k = index_.link(id);
            const double wanted = scenario_.brief.pumps.at(id).flow.value_or(duty.flow);
            const double flow = std::abs(duty.flow - wanted) > kFlowSlack ? duty.flow : state.flows[k];
            const LimitCheck onFlow{LimitKind::PumpFlow, {ElementKind::Link, id}, flow, wanted};
            list(onFlow, result);
            // Where the demand fixes the flow, a pump at the wrong speed shows it only in its head.
            const auto& inlet = state.heads[index_.ends()[k].from];
            const auto& outlet = state.heads[index_.ends()[k].to];
            if (inlet && outlet && !isBroken(onFlow)) {
                if (LimitCheck onHead{LimitKind::PumpHead, onFlow.element, *outlet - *inlet, duty.head};
                    isBroken(onHead)) {
                    result.violations.push_back(std::move(onHead));
                }
            }
        }
    }

private:
    struct FlowTest {
        int pipe = 0;
        int link = 0;
        PipeBound bound;
    };
    struct ClassTest {
        int pipe = 0;
        int node = 0;
        HeadBound bound;
    };
    struct Worst {
        double excess = -kUnlimited;
        LimitKind kind = LimitKind::MinPressure;
        int element = kNone;
        std::optional<double> value;
        double limit = 0;
        Incident incident;
    };

    void addPipe(int pipe, int k, double rating) {
        for (const PipeBound& bound : pipeBounds(loadCase_, shapeOf(network_.links[k]))) {
            if (std::isfinite(bound.limit)) {
                flowTests_.push_back({pipe, k, bound});
            }
        }
        const auto [from, to] = index_.ends()[k];
        for (const auto& [node, other] : {std::pair(from, to), std::pair(to, from)}) {
            // A joint has no surveyed level, so it counts only for the head that it passes on to a tank.
            const bool counts = node < std::ssize(scenario_.network.nodes) ||
                                (loadCase_.isStatic() && network_.nodes[other].type == NodeType::Tank);
            const HeadBound bound = classBound(loadCase_, network_.nodes[node], network_.nodes[other], rating);
            if (counts && std::isfinite(bound.pressure)) {
                classTests_.push_back({pipe, node, bound});
            }
        }
    }

    void note(Worst& worst, LimitKind kind, int element, std::optional<double> value, double limit) {
        if (std::isinf(limit)) {
            return;
        }
        const double excess = value ? excessOf(kind, *value, limit) : kUnlimited;
        const bool fails = excess > 0 && isBroken({.kind = kind, .value = value, .limit = limit});
        outcome_.fails |= fails;
        if (fails) {
            outcome_.miss = std::max(outcome_.miss, excess / scaleOf(kind, limit));
        }
        if (excess > worst.excess) {
            worst = {excess, kind, element, value, limit, incident_};
        }
    }

    static void list(LimitCheck check, LoadingResult& result) {
        const auto tightest = std::ranges::find(result.tightest, check.kind, &LimitCheck::kind);
        if (tightest == result.tightest.end()) {
            result.tightest.push_back(check);
        } else if (excessOf(check) > excessOf(*tightest)) {
            *tightest = check;
        }
        if (isBroken(check)) {
            result.violations.push_back(std::move(check));
        } else if (isBinding(check)) {
            result.binding.push_back(std::move(check));
        }
    }

    const Scenario& scenario_;
    const Network& network_;
    NetworkIndex index_;
    const LoadCase& loadCase_;
    std::vector<FlowTest> flowTests_;
    std::vector<ClassTest> classTests_;
    std::vector<Worst> worst_; // Two for each node, and then one for each test.
    Incident incident_;
    CaseOutcome outcome_;
};

void widen(IncidentEnvelope& envelope, const Network& network, const HydraulicState& state, const Incident& incident) {
    const auto keep = [&](IncidentValue& worst, double value, auto isWorse) {
        if (!worst.value || isWorse(value, *worst.value)) {
            worst = {value, incident};
        }
    };
    for (std::size_t i = 0; i < envelope.lowestPressure.size(); ++i) {
        if (const auto& head = state.heads[i]) {
            keep(envelope.lowestPressure[i], *head - network.nodes[i].elevation, std::less());
            keep(envelope.highestPressure[i], *head - network.nodes[i].elevation, std::greater());
        }
    }
    for (std::size_t k = 0; k < envelope.topVelocity.size(); ++k) {
        if (network.links[k].type != LinkType::Pump) {
            keep(envelope.topVelocity[k], std::abs(state.flows[k]) / boreArea(network.links[k].diameter),
                 std::greater());
        }
    }
}

/// The greatest share of a junction's spare pressure that an incident uses up. A junction that is near its limit
/// whatever happens says nothing of which case is worst.
double shareOfSpareUsed(const LoadCase& limits, const HydraulicState& calm, const HydraulicState& state,
                        std::size_t nodeCount) {
    constexpr double kLeastSpare = 0.5;
    double most = 0;
    for (std::size_t i = 0; i < nodeCount; ++i) {
        if (calm.heads[i] && state.heads[i]) {
            most = std::max(most, (*calm.heads[i] - *state.heads[i]) /
                                      std::max(*calm.heads[i] - limits.minHead[i], kLeastSpare));
        }
    }
    return most;
}

void noteIsolation(const IncidentSolver& solver, const LoadCase& base, const Incident& incident, std::size_t nodeCount,
                   LoadingResult& result) {
    Isolation isolation{incident};
    for (const int node : solver.cutOff()) {
        isolation.junctions += static_cast<std::size_t>(node) < nodeCount ? 1 : 0;
        isolation.demand += std::max(base.demands[node], 0.0);
    }
    if (isolation.junctions > 0) {
        result.isolations.push_back(isolation);
    }
}

/// Returns false if some case could not be solved.
bool checkIncidents(const Scenario& scenario, const BuiltNetwork& built, const LoadCase& loadCase,
                    IncidentSolver& solver, LimitTester& tester, LoadingResult& result,
                    std::vector<Diagnostic>& diagnostics, const std::stop_token& stop) {
    const std::size_t nodeCount = scenario.network.nodes.size();
    const Loading& loading = loadCase.loading;
    IncidentEnvelope envelope{std::vector<IncidentValue>(nodeCount), std::vector<IncidentValue>(nodeCount),
                              std::vector<IncidentValue>(built.network.links.size())};
    const HydraulicState calm = *result.state;
    std::optional<std::pair<double, double>> worstMiss;
    bool isTold = false;
    for (const Incident& incident :
         loading.fireAtEach ? firesOf(loading, built.network, nodeCount) : burstsOf(scenario, built, loading)) {
        if (stop.stop_requested()) {
            return false;
        }
        const AnalysisStatus status = solver.solve(incident);
        // One case that cannot be served is enough to tell, since the others mostly repeat it.
        if (status != AnalysisStatus::Ok && (!std::exchange(isTold, true) || !hasState(status))) {
            for (Diagnostic& fault : solver.solver().diagnose(built.network)) {
                if (fault.severity == Severity::Error) {
                    fault.message = fmt::format("With {}: {}", incidentText(built, incident), fault.message);
                    diagnostics.push_back(std::move(fault));
                }
            }
        }
        if (!hasState(status)) {
            return false;
        }
        HydraulicState state = solver.solver().state();
        const auto [excess, fails] = tester.test(solver.loadCase(), state, incident);
        const std::pair miss(excess, shareOfSpareUsed(solver.loadCase(), calm, state, nodeCount));
        if (fails || status != AnalysisStatus::Ok) {
            result.failed.push_back(incident);
        }
        widen(envelope, built.network, state, incident);
        noteIsolation(solver, loadCase, incident, nodeCount, result);
        if (!worstMiss || miss > *worstMiss) {
            worstMiss = miss;
            result.state = std::move(state);
            result.shown = incident;
        }
    }
    if (worstMiss) {
        result.envelope = std::move(envelope);
    }
    return true;
}

} // namespace

std::vector<Incident> burstsOf(const Scenario& scenario, const BuiltNetwork& built, const Loading& loading) {
    const Supply supply(networkIn(loading, built.network));
    std::vector<int> twinOf(scenario.network.links.size(), kNone);
    for (std::size_t i = 0; i < built.laid.size(); ++i) {
        const LaidPipe& laid = built.laid[i];
        if (laid.link != laid.pipe && (i == 0 || built.laid[i - 1].pipe != laid.pipe)) {
            twinOf[laid.pipe] = laid.link;
        }
    }
    std::vector<Incident> bursts;
    for (int k = 0; k < std::ssize(scenario.network.links); ++k) {
        for (const int link : {k, twinOf[k]}) {
            if (link != kNone && supply.graph().has(link) && burstsIn(loading, scenario.network.links[k])) {
                bursts.push_back({.burstLink = link});
            }
        }
    }
    return bursts;
}

LoadingResult checkLoading(const Scenario& scenario, const Verification& verification, const Loading& loading,
                           bool setsDuties, std::vector<Diagnostic>& diagnostics, const std::stop_token& stop) {
    const Network& network = verification.built.network;
    LoadingResult result{.name = loading.name, .excused = excusedJunctions(scenario, loading)};
    const LoadCase loadCase = makeLoadCase(network, scenario.brief, loading, result.excused);
    IncidentSolver solver(network, loadCase);
    for (Diagnostic& each : solver.solver().diagnose(network)) {
        if (!hasState(solver.status()) && scenario.brief.loadings.size() > 1) {
            each.message = fmt::format(R"(Loading "{}": {})", loading.name, each.message);
        }
        // With everything shut, pumps that stop and valves without flow are as they should be.
        if (each.severity == Severity::Error || (!loadCase.isStatic() && !loadCase.hasIncidents())) {
            diagnostics.push_back(std::move(each));
        }
    }
    if (!hasState(solver.status())) {
        return result;
    }
    HydraulicState calm = solver.solver().state();
    if (loadCase.isStatic()) {
        fillShutInHeads(networkIn(loading, network), calm);
    }
    result.state = calm;
    LimitTester tester(scenario, verification, loadCase);
    if (!loadCase.hasIncidents()) {
        tester.test(loadCase, calm, {});
    } else if (!checkIncidents(scenario, verification.built, loadCase, solver, tester, result, diagnostics, stop)) {
        return {.name = loading.name};
    }
    tester.report(result);
    if (setsDuties) {
        tester.testDutyPoints(verification.design, calm, result);
    }
    return result;
}

} // namespace pipewright
