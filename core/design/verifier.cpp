#include "design/verifier.h"

#include "design/fitting.h"
#include "design/limits/bounds.h"
#include "design/pricing.h"
#include "hydraulics/steady/steady_solver.h"
#include "model/brief_validation.h"
#include "model/network_index.h"
#include "model/validation.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

class LimitTester {
public:
    LimitTester(const Scenario& scenario, const Verification& verification, LoadCase loadCase, LoadingResult& result)
        : scenario_(scenario), verification_(verification), network_(verification.built.network), index_(network_),
          loadCase_(std::move(loadCase)), state_(*result.state), result_(result) {}

    void testJunctions() {
        for (int i = 0; i < std::ssize(scenario_.network.nodes); ++i) {
            const Node& node = network_.nodes[i];
            for (const HeadBound& bound : pressureBounds(loadCase_, i, node.elevation)) {
                test({bound.kind, {ElementKind::Node, node.id}, pressureAt(i), bound.pressure});
            }
        }
    }

    void testPipes() {
        for (const LaidPipe& laid : verification_.built.laid) {
            testPipe(laid.pipe, laid.link, laid.size.maxPressure.value_or(kUnlimited));
        }
        // Until it is designed, a pipe that is to be laid is tested at the size that it was drawn with.
        for (int k = 0; k < std::ssize(scenario_.network.links); ++k) {
            const Link& link = network_.links[k];
            if (link.type == LinkType::Pipe && scenario_.brief.ruleFor(link.id).action == PipeAction::Size &&
                !verification_.design.pipes.contains(link.id)) {
                testPipe(k, k, kUnlimited);
            }
        }
    }

    void testDutyPoints() {
        for (const auto& [id, duty] : verification_.design.pumps) {
            const double wanted = scenario_.brief.pumps.at(id).flow.value_or(duty.flow);
            const double flow = std::abs(duty.flow - wanted) > kFlowSlack ? duty.flow : state_.flows[index_.link(id)];
            test({LimitKind::PumpFlow, {ElementKind::Link, id}, flow, wanted});
        }
    }

private:
    std::optional<double> pressureAt(int node) const {
        const auto& head = state_.heads[node];
        return head ? std::optional(*head - network_.nodes[node].elevation) : std::nullopt;
    }

    void testPipe(int pipe, int k, double pressureClass) {
        const Link& link = network_.links[k];
        const ElementRef element{ElementKind::Link, network_.links[pipe].id};
        const LinkEnds ends = index_.ends()[k];
        const auto& from = state_.heads[ends.from];
        const auto& to = state_.heads[ends.to];
        for (const PipeBound& bound : pipeBounds(loadCase_, shapeOf(link))) {
            if (!bound.isOnLoss || (from && to)) {
                test({bound.kind, element, bound.valueAt(state_.flows[k], from && to ? *from - *to : 0), bound.limit});
            }
        }
        for (const int node : {ends.from, ends.to}) {
            if (node < std::ssize(scenario_.network.nodes)) {
                const HeadBound bound = classBound(network_.nodes[node], pressureClass);
                test({bound.kind, element, pressureAt(node), bound.pressure});
            }
        }
    }

    void test(LimitCheck check) {
        if (std::isinf(check.limit)) {
            return;
        }
        const auto tightest = std::ranges::find(result_.tightest, check.kind, &LimitCheck::kind);
        if (tightest == result_.tightest.end()) {
            result_.tightest.push_back(check);
        } else if (excessOf(check) > excessOf(*tightest)) {
            *tightest = check;
        }
        if (isBroken(check)) {
            result_.violations.push_back(std::move(check));
        } else if (isBinding(check)) {
            result_.binding.push_back(std::move(check));
        }
    }

    const Scenario& scenario_;
    const Verification& verification_;
    const Network& network_;
    NetworkIndex index_;
    LoadCase loadCase_;
    const HydraulicState& state_;
    LoadingResult& result_;
};

bool isComplete(const Scenario& scenario, const Design& design) {
    const auto isDecided = [&](const Link& link) {
        const PipeAction action = scenario.brief.ruleFor(link.id).action;
        return link.type != LinkType::Pipe || action == PipeAction::Keep || action == PipeAction::Upgrade ||
               design.pipes.contains(link.id);
    };
    return std::ranges::all_of(scenario.network.links, isDecided) &&
           design.pumps.size() == scenario.brief.pumps.size() && design.sources.size() == scenario.brief.sources.size();
}

void addNew(std::vector<Diagnostic>& known, std::vector<Diagnostic> more) {
    const auto knownBefore = std::ssize(known);
    for (Diagnostic& each : more) {
        if (std::ranges::count(known.begin(), known.begin() + knownBefore, each.message, &Diagnostic::message) == 0) {
            known.push_back(std::move(each));
        }
    }
}

LoadingResult solveLoading(const Scenario& scenario, const Loading& loading, Verification& verification) {
    const Network& network = verification.built.network;
    const LoadCase loadCase = makeLoadCase(network, scenario.brief, loading);
    SteadySolver solver(network);
    solver.setDemands(loadCase.demands);
    const SteadySummary summary = solver.solve();
    addNew(verification.diagnostics, solver.diagnose(network));
    LoadingResult result{.name = loading.name};
    if (summary.status == AnalysisStatus::Ok || summary.status == AnalysisStatus::StrandedDemand) {
        result.state = solver.state();
        LimitTester tester(scenario, verification, loadCase, result);
        tester.testJunctions();
        tester.testPipes();
        if (verification.loadings.empty()) {
            tester.testDutyPoints();
        }
    }
    return result;
}

} // namespace

bool Verification::meetsLimits() const {
    const auto holds = [](const LoadingResult& loading) { return loading.state && loading.violations.empty(); };
    return !hasErrors(diagnostics) && !loadings.empty() && std::ranges::all_of(loadings, holds);
}

Verification verify(const Scenario& scenario, const Design& design) {
    Verification verification{.design = fitDesign(scenario, design)};
    verification.built = build(scenario, verification.design);
    verification.cost = price(scenario, verification.design);
    verification.complete = isComplete(scenario, verification.design);
    verification.diagnostics = validateNetwork(verification.built.network);
    const bool solvable = !hasErrors(verification.diagnostics);
    addNew(verification.diagnostics, validateBrief(scenario.brief, scenario.network));
    for (const Loading& loading : loadingsOf(scenario.brief)) {
        LoadingResult result =
            solvable ? solveLoading(scenario, loading, verification) : LoadingResult{.name = loading.name};
        verification.loadings.push_back(std::move(result));
    }
    return verification;
}

} // namespace pipewright
