#include "design/auto/infeasibility.h"

#include "design/toolkit/designed_pumps.h"
#include "design/toolkit/fixed_flow.h"
#include "graph/forest.h"
#include "model/units.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright::search {
namespace {

constexpr double kBeyondRounding = 0.002;

bool demandsAreFixed(const Network& network) {
    return !network.settings.hydraulics.pressureDriven && network.settings.controls.empty() &&
           std::ranges::none_of(network.nodes, [](const Node& node) { return node.emitter > 0; });
}

/// A pressure-breaker valve forces its loss whichever way the water runs, so it can act as a pump.
bool mayAddHead(const Link& link) {
    return link.type == LinkType::Pump || (link.type == LinkType::Valve && link.valve.type == ValveType::Pbv);
}

class Prover {
public:
    explicit Prover(const Evaluator& evaluator)
        : evaluator_(evaluator), problem_(evaluator.space().problem), network_(problem_.network()),
          graph_(openLinks(problem_)), roots_(sourceNodes(network_)), forest_(breadthFirstForest(graph_, roots_)),
          inLoop_(linksOnLoops(graph_, forest_)) {
        for (int k = 0; k < graph_.linkCount(); ++k) {
            pumpsInLoops_ |= inLoop_[k] && mayAddHead(network_.links[k]);
        }
    }

    std::optional<std::string> prove(int c) const {
        const LoadCase& loadCase = loadCaseAt(c);
        const FlowUnit unit = network_.settings.flowUnit;
        std::vector<double> flows(graph_.linkCount());
        balanceFlows(graph_, forest_, loadCase.demands, flows);
        std::vector<double> ceilings(graph_.nodeCount(), highestSource(c));
        int worst = kNone;
        const auto shortfall = [&](int node) {
            return node == kNone ? kBeyondRounding : loadCase.minHead[node] - ceilings[node];
        };
        for (const int node : forest_.order) {
            const int k = forest_.parentLink[node];
            if (k == kNone) {
                continue;
            }
            const double loss = inLoop_[k] ? 0 : leastLoss(c, k, flows[k]);
            if (loss == kUnlimited) {
                return fmt::format("Pipe {} must carry {}, and no size on offer does so within the limits.",
                                   network_.links[k].id, withUnit(std::abs(flows[k]), Quantity::Flow, unit));
            }
            ceilings[node] = ceilings[forest_.parent[node]] - loss;
            worst = shortfall(node) > shortfall(worst) ? node : worst;
        }
        if (worst == kNone) {
            return std::nullopt;
        }
        const Node& junction = network_.nodes[worst];
        return fmt::format("Junction {} needs {}; no choice of pipes can give it more than {}.", junction.id,
                           withUnit(loadCase.minHead[worst] - junction.elevation, Quantity::Pressure, unit),
                           withUnit(ceilings[worst] - junction.elevation, Quantity::Pressure, unit));
    }

private:
    const LoadCase& loadCaseAt(int c) const { return problem_.loadCases[evaluator_.loadCase(c).id.loading]; }

    double highestSource(int c) const {
        if (pumpsInLoops_ || std::ranges::min(loadCaseAt(c).demands) < 0) {
            return kUnlimited;
        }
        double highest = -kUnlimited;
        for (const int root : roots_) {
            highest = std::max(highest, evaluator_.states()[c].heads[root]);
        }
        return highest;
    }

    /// In the direction of the flow. Infinite if no option can carry it.
    double leastLoss(int c, int k, double flow) const {
        const Link& link = network_.links[k];
        if (const auto designed = problem_.brief().pumps.find(link.id); designed != problem_.brief().pumps.end()) {
            // Off its duty point, up to the shut-off head.
            return -designed->second.maxHead * (c == 0 ? 1 : shareOfDutyHead(0));
        }
        if (link.type == LinkType::Valve) {
            return mayAddHead(link) ? -link.valve.setting : 0;
        }
        const int pipe = evaluator_.space().pipeOfLink[k];
        if (pipe == kNone) {
            return existingLoss(network_, k, std::abs(flow)).loss;
        }
        double least = kUnlimited;
        for (const PipeOption& option : problem_.pipes[pipe].options) {
            if (option.choice == PipeChoice::Omit) {
                least = flow == 0 ? 0 : least;
            } else {
                least = std::min(least,
                                 lossWithinLimits(problem_, loadCaseAt(c), k, option, std::abs(flow)).value_or(least));
            }
        }
        return least;
    }

    const Evaluator& evaluator_;
    const Problem& problem_;
    const Network& network_;
    Graph graph_;
    std::vector<int> roots_;
    Forest forest_;
    std::vector<bool> inLoop_;
    bool pumpsInLoops_ = false;
};

} // namespace

std::optional<std::string> proveInfeasible(const Evaluator& evaluator) {
    const SearchSpace& space = evaluator.space();
    if (!demandsAreFixed(space.network)) {
        return std::nullopt;
    }
    const Prover prover(evaluator);
    for (int c = 0; c < evaluator.caseCount(); ++c) {
        const LoadCase& loadCase = space.problem.loadCases[evaluator.loadCase(c).id.loading];
        if (auto proof = loadCase.hasIncidents() || loadCase.isStatic() ? std::nullopt : prover.prove(c)) {
            return space.problem.loadCases.size() == 1
                       ? *proof
                       : fmt::format(R"(Loading "{}": {})", loadCase.loading.name, *proof);
        }
    }
    return std::nullopt;
}

} // namespace pipewright::search
