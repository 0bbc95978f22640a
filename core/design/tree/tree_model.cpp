#include "design/tree/tree_model.h"

#include "design/toolkit/designed_pumps.h"
#include "design/toolkit/fixed_flow.h"
#include "model/valves.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kNoFlow = 1e-12;
constexpr double kHopelessLoss = 1e6; // Beyond it heads would no longer add exactly.

class TreeBuilder {
public:
    explicit TreeBuilder(const Problem& problem)
        : problem_(problem), network_(problem.network()), loadCase_(problem.loadCases.front()),
          flows_(network_.links.size()), decisionOfLink_(network_.links.size(), kNone) {
        const Graph graph = openLinks(problem);
        model_.forest = breadthFirstForest(graph, sourceNodes(network_));
        model_.branches.resize(network_.nodes.size());
        balanceFlows(graph, model_.forest, loadCase_.demands, flows_);
        for (int i = 0; i < std::ssize(problem.pipes); ++i) {
            decisionOfLink_[problem.pipes[i].link] = i;
        }
        for (int i = 0; i < std::ssize(problem.pumps); ++i) {
            decisionOfLink_[problem.pumps[i].link] = i;
        }
    }

    TreeModel build() {
        findNodesThatNeedWater();
        for (const int node : model_.forest.order) {
            Branch& branch = model_.branches[node];
            if (model_.forest.parent[node] == kNone) {
                describeSource(node, branch);
            } else {
                describeLink(node, branch);
                findReach(node, branch);
            }
        }
        return std::move(model_);
    }

private:
    void findNodesThatNeedWater() {
        needsWater_.resize(network_.nodes.size());
        for (std::size_t left = model_.forest.order.size(); left > 0; --left) {
            const int node = model_.forest.order[left - 1];
            if (loadCase_.demands[node] != 0 || loadCase_.needsSupplyAt(node)) {
                needsWater_[node] = true;
            }
            if (needsWater_[node] && model_.forest.parent[node] != kNone) {
                needsWater_[model_.forest.parent[node]] = true;
            }
        }
    }

    void describeSource(int node, Branch& branch) const {
        const double level = waterLevel(network_.nodes[node]);
        SourceRule rule{level, level};
        if (const auto chosen = std::ranges::find(problem_.sources, node, &SourceDecision::node);
            chosen != problem_.sources.end()) {
            branch.decision = static_cast<int>(chosen - problem_.sources.begin());
            rule = chosen->rule;
        }
        const double factor = headPerLevel(network_, node);
        const double slope = factor > 0 ? problem_.brief().capitalFactor * rule.costPerMetre / factor : 0;
        const double shift = levelShift(network_.nodes[node], loadCase_.loading);
        branch.reach = {quantized(factor * rule.minHead + shift), quantized(factor * rule.maxHead + shift)};
        branch.lift = Lift{branch.reach, [slope, low = branch.reach.low](double head) {
                               return HeadCost{slope * (head - low), slope};
                           }};
    }

    void describeLink(int node, Branch& branch) const {
        const int k = model_.forest.parentLink[node];
        const Link& link = network_.links[k];
        const double away = problem_.ends[k].to == node ? 1 : -1;
        branch.flow = away * flows_[k];
        branch.decision = decisionOfLink_[k];
        if (flows_[k] < -kNoFlow && (link.checkValve || link.type == LinkType::Pump)) {
            return;
        }
        if (branch.decision == kNone) {
            describeExistingLink(k, away, branch);
        } else if (link.type == LinkType::Pump) {
            describePump(branch);
        } else {
            describePipe(node, away, branch);
        }
    }

    void describeExistingLink(int k, double away, Branch& branch) const {
        const Link& link = network_.links[k];
        LinkOption option{.loss = quantized(away * existingLoss(network_, k, flows_[k]).loss)};
        if (link.type == LinkType::Valve && link.status == LinkStatus::Active) {
            const ValveType type = link.valve.type;
            if ((holdsPressure(type) && flows_[k] < -kNoFlow) ||
                (type == ValveType::Fcv && flows_[k] > link.valve.setting)) {
                return;
            }
            if (type == ValveType::Prv) {
                branch.cap = quantized(network_.nodes[problem_.ends[k].to].elevation + link.valve.setting);
            } else if (type == ValveType::Psv) {
                option.allowed.low = quantized(network_.nodes[problem_.ends[k].from].elevation + link.valve.setting);
            }
        }
        branch.options.push_back(option);
    }

    void describePump(Branch& branch) const {
        const PumpRule& rule = problem_.pumps[branch.decision].rule;
        const double flow = branch.flow;
        if (flow > kNoFlow && std::abs(rule.flow.value_or(flow) - flow) <= kPumpFlowSlack * flow) {
            branch.lift = Lift{{quantized(lowestHead(rule)), quantized(rule.maxHead)},
                               [&problem = problem_, &rule, flow](double head) {
                                   return pumpCost(problem, rule, {head, rule.flow.value_or(flow)});
                               }};
        }
    }

    void describePipe(int node, double away, Branch& branch) const {
        const PipeDecision& pipe = problem_.pipes[branch.decision];
        for (int i = 0; i < std::ssize(pipe.options); ++i) {
            const PipeOption& option = pipe.options[i];
            const auto loss = lossWithinLimits(problem_, loadCase_, pipe.link, option, flows_[pipe.link]);
            if (!loss || std::abs(*loss) > kHopelessLoss || (option.choice == PipeChoice::Omit && needsWater_[node])) {
                continue;
            }
            const double highest = classCeiling(network_.nodes[model_.forest.parent[node]], network_.nodes[node],
                                                option.maxPressure, away * *loss);
            branch.options.push_back({.loss = quantized(away * *loss),
                                      .cost = problem_.brief().capitalFactor * option.cost,
                                      .allowed = {-kUnlimited, quantized(highest)},
                                      .pipeOption = i});
        }
    }

    void findReach(int node, Branch& branch) const {
        const HeadRange above = model_.branches[model_.forest.parent[node]].reach;
        HeadRange reach{kUnlimited, -kUnlimited};
        if (branch.lift) {
            reach = {above.low + branch.lift->range.low, above.high + branch.lift->range.high};
        }
        for (const LinkOption& option : branch.options) {
            reach = {std::min(reach.low, above.low - option.loss), std::max(reach.high, above.high - option.loss)};
        }
        branch.reach = {std::max(std::min(reach.low, branch.cap), quantized(loadCase_.minHead[node])),
                        std::min({reach.high, branch.cap, quantized(loadCase_.maxHead[node])})};
    }

    const Problem& problem_;
    const Network& network_;
    const LoadCase& loadCase_;
    std::vector<double> flows_;
    std::vector<int> decisionOfLink_;
    std::vector<bool> needsWater_;
    TreeModel model_;
};

} // namespace

TreeModel makeTreeModel(const Problem& problem) {
    return TreeBuilder(problem).build();
}

} // namespace pipewright
