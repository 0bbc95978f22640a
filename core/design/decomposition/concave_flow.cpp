#include "design/decomposition/concave_flow.h"

#include "graph/forest.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kForbidden = std::numeric_limits<double>::infinity();
constexpr double kTrickle = 1e-9;

Graph graphOf(const ConcaveFlowProblem& problem) {
    std::vector<LinkEnds> ends;
    ends.reserve(problem.arcs.size());
    for (const Arc& arc : problem.arcs) {
        ends.push_back(arc.ends);
    }
    return {problem.demands.size(), std::move(ends)};
}

/// The primal algorithm: flow is pushed round the cycle that an arc closes with the tree, until some arc reaches a
/// bound and leaves the tree. What the first tree cannot carry goes by artificial arcs, which are emptied first.
class CycleCanceller {
public:
    explicit CycleCanceller(ConcaveFlowProblem problem)
        : problem_(std::move(problem)), arcs_(problem_.arcs), realArcs_(static_cast<int>(arcs_.size())) {}

    std::optional<ConcaveFlow> minimize() {
        linearize();
        loadFirstTree();
        const Graph graph = graphOf(problem_);
        if (!cancelCycles(graph, Pricing::Linear) ||
            std::any_of(flows_.begin() + realArcs_, flows_.end(), [](double flow) { return flow > 100 * kTrickle; }) ||
            !cancelCycles(graph, Pricing::Marginal)) {
            return std::nullopt;
        }
        flows_.resize(realArcs_);
        inTree_.resize(realArcs_);
        return ConcaveFlow{std::move(flows_), std::move(inTree_)};
    }

private:
    enum class Pricing { Linear, Marginal };

    /// One range of flow serves for every arc, as ranges of their own would decide the tree in advance.
    /// From a given tree the weights are zero, so that only artificial arcs are given up.
    void linearize() {
        double range = kTrickle;
        for (const double demand : problem_.demands) {
            range += std::abs(demand);
        }
        for (const Arc& arc : arcs_) {
            weights_.push_back(problem_.startTree.empty() ? arc.cost(range) / range : 0);
        }
    }

    void loadFirstTree() {
        const auto weight = [&](int arc, int from) {
            const bool isNew = !problem_.startTree.empty() && !problem_.startTree[arc];
            return arcs_[arc].ends.from != from ? kForbidden : weights_[arc] + (isNew ? 1 : 0);
        };
        const Forest forest = shortestPathForest(graphOf(problem_), problem_.sources, weight);
        std::vector<double> drawn = problem_.demands;
        inTree_.assign(arcs_.size(), false);
        for (const Arc& arc : arcs_) {
            flows_.push_back(arc.least);
            if (arc.ends.from != kNone) {
                drawn[arc.ends.from] += arc.least;
                drawn[arc.ends.to] -= arc.least;
            }
        }
        for (auto node = forest.order.rbegin(); node != forest.order.rend(); ++node) {
            const int arc = forest.parentLink[*node];
            if (arc == kNone) {
                continue;
            }
            inTree_[arc] = drawn[*node] > -kTrickle && flows_[arc] + drawn[*node] <= arcs_[arc].most;
            if (inTree_[arc]) {
                flows_[arc] += std::max(drawn[*node], 0.0);
                drawn[forest.parent[*node]] += drawn[*node];
            } else {
                addArtificialArc(*node, drawn[*node]);
            }
        }
        for (int node = 0; node < std::ssize(drawn); ++node) {
            if (!forest.reaches(node)) {
                addArtificialArc(node, drawn[node]);
            }
        }
    }

    void addArtificialArc(int node, double drawn) {
        const int source = problem_.sources.front();
        arcs_.push_back({drawn >= 0 ? LinkEnds{source, node} : LinkEnds{node, source}});
        flows_.push_back(std::abs(drawn));
        inTree_.push_back(true);
        weights_.push_back(0);
    }

    /// Returns false if it was stopped.
    bool cancelCycles(const Graph& graph, Pricing pricing) {
        const auto tree = [&] {
            return lightestForest(graph, problem_.sources, [&](int arc, int) { return inTree_[arc] ? 0 : kForbidden; });
        };
        Forest forest = tree();
        int pivotsLeft = 20 * realArcs_; // Pivots that move no flow could otherwise go round for ever.
        for (int arc = 0, unchanged = 0; unchanged < realArcs_ && pivotsLeft > 0; arc = (arc + 1) % realArcs_) {
            ++unchanged;
            if (inTree_[arc] || !graph.has(arc)) {
                continue;
            }
            if (problem_.mustStop && problem_.mustStop()) {
                return false;
            }
            std::vector<DirectedLink> cycle = loopOf(graph, forest, arc);
            if (flows_[arc] >= arcs_[arc].most) {
                for (DirectedLink& step : cycle) {
                    step.forwards = !step.forwards;
                }
            }
            if (pushIfNegative(cycle, pricing)) {
                forest = tree();
                unchanged = 0;
                --pivotsLeft;
            }
        }
        return true;
    }

    double roomIn(const DirectedLink& step) const {
        const Arc& arc = arcs_[step.link];
        return std::max(step.forwards ? arc.most - flows_[step.link] : flows_[step.link] - arc.least, 0.0);
    }

    /// An empty arc has an infinite marginal cost, so it is priced over the whole push.
    double marginalCost(int k, double push) const {
        const Arc& arc = arcs_[k];
        return flows_[k] < kTrickle ? arc.cost(push) / push
                                    : arc.scale * arc.exponent * std::pow(flows_[k], arc.exponent - 1) + arc.linear;
    }

    bool pushIfNegative(const std::vector<DirectedLink>& cycle, Pricing pricing) {
        const DirectedLink leaving =
            *std::ranges::min_element(cycle, {}, [&](const DirectedLink& step) { return roomIn(step); });
        const double push = roomIn(leaving);
        if (push == kForbidden || (pricing == Pricing::Marginal && push < kTrickle)) {
            return false;
        }
        int artificial = 0;
        double sum = 0;
        double size = 0;
        for (const DirectedLink& step : cycle) {
            const double weight = pricing == Pricing::Linear ? weights_[step.link] : marginalCost(step.link, push);
            artificial += step.link < realArcs_ ? 0 : step.forwards ? 1 : -1;
            sum += step.forwards ? weight : -weight;
            size += weight;
        }
        if (artificial > 0 || (artificial == 0 && sum >= -1e-9 * size)) {
            return false;
        }
        for (const DirectedLink& step : cycle) {
            flows_[step.link] += step.forwards ? push : -push;
        }
        flows_[leaving.link] = leaving.forwards ? arcs_[leaving.link].most : arcs_[leaving.link].least;
        inTree_[cycle.front().link] = true;
        inTree_[leaving.link] = false;
        return true;
    }

    ConcaveFlowProblem problem_;
    std::vector<Arc>& arcs_; // The artificial ones come last.
    int realArcs_;
    std::vector<double> weights_;
    std::vector<double> flows_;
    std::vector<bool> inTree_;
};

} // namespace

double Arc::cost(double flow) const {
    return scale * std::pow(flow, exponent) + linear * flow;
}

std::optional<ConcaveFlow> minimizeConcaveFlow(ConcaveFlowProblem problem) {
    return CycleCanceller(std::move(problem)).minimize();
}

} // namespace pipewright
