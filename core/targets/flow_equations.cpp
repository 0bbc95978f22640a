#include "targets/flow_equations.h"

#include "design/toolkit/link_losses.h"
#include "hydraulics/laws/tolerances.h"
#include "hydraulics/open_graph.h"
#include "model/valves.h"

namespace pipewright {
namespace {

using Eigen::VectorXd;

/// The laws of pumps hold only for forward flow, so a step leaves a pump at least this share of its flow.
constexpr double kLeastShareOfPumpFlow = 0.1;

auto spanOf(auto& vector) {
    return std::span(vector.data(), vector.size());
}

Eigen::SparseMatrix<double> matrixOf(const Circuits& circuits, int edges) {
    std::vector<Eigen::Triplet<double>> entries;
    for (int row = 0; row < std::ssize(circuits); ++row) {
        for (const auto [edge, forwards] : circuits[row]) {
            entries.emplace_back(row, edge, forwards ? 1 : -1);
        }
    }
    Eigen::SparseMatrix<double> matrix(std::ssize(circuits), edges);
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
}

} // namespace

FlowEquations::FlowEquations(const Network& network, const std::vector<LinkEnds>& ends, HydraulicState& state)
    : state_(state), sources_(sourceNodes(network)) {
    const HydraulicOptions& options = network.settings.hydraulics;
    for (int node = 0; node < std::ssize(network.nodes); ++node) {
        const bool isFed = network.nodes[node].type == NodeType::Junction && state.heads[node];
        if (isFed && options.pressureDriven) {
            outlets_.push_back(Outlet::demand(node, network.nodes[node], options));
        }
        if (isFed && network.nodes[node].emitter > 0) {
            outlets_.push_back(Outlet::emitter(node, network.nodes[node], options));
        }
    }
    std::vector<LinkEnds> edges = openGraph(ends, state).ends();
    int nodes = static_cast<int>(network.nodes.size());
    for (const Outlet& outlet : outlets_) {
        edges.push_back({outlet.node(), nodes++});
        outfallGrades_.push_back(*state.heads[outlet.node()]);
    }
    graph_ = Graph(nodes, std::move(edges));
    tree_ = spanningForest(graph_, sources_);

    throttling_.setZero(graph_.linkCount());
    for (int k = 0; k < std::ssize(network.links); ++k) {
        const Link& link = network.links[k];
        if (!isOpen(k)) {
            state.flows[k] = 0;
        } else if (link.type == LinkType::Valve && regulates(link.valve.type) &&
                   state.statuses[k] == LinkStatus::Active) {
            activeValves_.push_back(k);
            throttling_[k] =
                *state.heads[ends[k].from] - *state.heads[ends[k].to] - existingLoss(network, k, state.flows[k]).loss;
        }
    }
}

Disturbance FlowEquations::noDisturbance() const {
    return {VectorXd::Zero(graph_.linkCount()), VectorXd::Zero(graph_.nodeCount()), VectorXd::Zero(graph_.nodeCount())};
}

/// The datum's grade, less Φ·losses. A source keeps its own, so that rounding does not seem to move it.
VectorXd FlowEquations::headsAlongTree(const VectorXd& losses, const VectorXd& grades) const {
    VectorXd heads = grades;
    descendHeads(graph_, tree_, spanOf(losses), spanOf(heads));
    heads(sources_) = grades(sources_);
    return heads;
}

/// Γ·losses − ΔH. Along a circuit the grades of all but its two ends cancel.
VectorXd FlowEquations::energyExcess(VectorXd losses, const VectorXd& grades) const {
    for (int edge = 0; edge < graph_.linkCount(); ++edge) {
        losses[edge] -= graph_.has(edge) ? grades[graph_.ends(edge).from] - grades[graph_.ends(edge).to] : 0;
    }
    return circuits_ * losses;
}

void FlowEquations::linearize(const Network& network, const std::vector<double>& demands) {
    auto [losses, grades, outflows] = noDisturbance();
    slopes_.setZero(graph_.linkCount());
    for (int k = 0; k < std::ssize(network.links); ++k) {
        if (isOpen(k)) {
            const HeadLoss law = existingLoss(network, k, state_.flows[k]);
            losses[k] = law.loss + throttling_[k];
            slopes_[k] = law.gradient;
            outflows[graph_.ends(k).from] += state_.flows[k];
            outflows[graph_.ends(k).to] -= state_.flows[k];
        }
    }
    for (const int source : sources_) {
        grades[source] = headPerLevel(network, source) * waterLevel(network.nodes[source]);
    }
    const VectorXd heads = headsAlongTree(losses, grades);
    deliveredShares_.setZero(graph_.nodeCount());
    for (int node = 0; node < std::ssize(network.nodes); ++node) {
        state_.heads[node] = tree_.reaches(node) ? std::optional(heads[node]) : std::nullopt;
        const bool isFed = tree_.reaches(node) && network.nodes[node].type == NodeType::Junction;
        outflows[node] = isFed ? outflows[node] + demands[node] : 0;
        deliveredShares_[node] = isFed ? 1 : 0;
    }
    // An outlet's law is made straight where the last step left it: a flow, and an edge to an outfall for any more.
    std::vector<bool> isOutfall(graph_.nodeCount());
    for (std::size_t i = 0, edge = network.links.size(); i < outlets_.size(); ++i, ++edge) {
        const auto [node, outfall] = graph_.ends()[edge];
        const double asked = outlets_[i].isDemand() ? std::max(demands[node], 0.0) : 0;
        if (outlets_[i].isDemand()) {
            outlets_[i].setFullDemand(asked);
        }
        grades[outfall] = outfallGrades_[i];
        const Outlet::Line line = outlets_[i].tangentAt(outfallGrades_[i]);
        outflows[node] += line.flow - asked;
        deliveredShares_[node] *= asked > 0 ? line.flow / asked : 1;
        isOutfall[outfall] = line.conductance > 1 / kClosedSlope;
        slopes_[edge] = isOutfall[outfall] ? 1 / line.conductance : 0;
    }
    circuits_ = matrixOf(circuitBasis(graph_, tree_, sources_, isOutfall), graph_.linkCount());
    continuityResiduals_ = outflows;
    energyResiduals_ = energyExcess(losses, grades);
    losses_ = losses;
}

// The losses that the last step foresaw satisfy every equation of energy, so each link is held against its own. A test
// of the circuits' sums would let errors cancel, and would be harder on a long circuit than on a short one.
bool FlowEquations::holdWithin(double flowTolerance, double headTolerance) const {
    return (continuityResiduals_.array().abs() <= flowTolerance).all() &&
           ((losses_ - foreseenLosses_).head(std::ssize(state_.flows)).array().abs() <= headTolerance).all();
}

bool FlowEquations::factorize() {
    factors_.compute(circuits_ * slopes_.asDiagonal() * circuits_.transpose());
    return factors_.info() == Eigen::Success;
}

// Flows in the tree alone restore continuity. As Λ·Γᵀ = 0, flows round the circuits then restore energy without
// spoiling it.
Response FlowEquations::respond(const Disturbance& disturbance, bool cancelsResiduals) const {
    const double share = cancelsResiduals ? 1 : 0;
    const VectorXd drawn = deliveredShares_.cwiseProduct(disturbance.demands) + share * continuityResiduals_;
    VectorXd flows = VectorXd::Zero(graph_.linkCount());
    balanceFlows(graph_, tree_, spanOf(drawn), spanOf(flows));
    const auto losses = [&]() -> VectorXd { return disturbance.losses + slopes_.cwiseProduct(flows); };
    const VectorXd excess = energyExcess(losses(), disturbance.grades) + share * energyResiduals_;
    flows -= circuits_.transpose() * VectorXd(factors_.solve(excess));
    return {flows, headsAlongTree(losses(), disturbance.grades)};
}

void FlowEquations::advance(const Network& network, const Disturbance& disturbance) {
    const Response response = respond(disturbance, true);
    foreseenLosses_ = losses_ + disturbance.losses + slopes_.cwiseProduct(response.flows);
    for (int k = 0; k < std::ssize(network.links); ++k) {
        double& flow = state_.flows[k];
        const bool isPumping = network.links[k].type == LinkType::Pump && flow > 0;
        flow = std::max(flow + response.flows[k], isPumping ? kLeastShareOfPumpFlow * flow : -HUGE_VAL);
    }
    for (const int valve : activeValves_) {
        throttling_[valve] += disturbance.losses[valve];
    }
    for (std::size_t i = 0; i < outlets_.size(); ++i) {
        outfallGrades_[i] = *state_.heads[outlets_[i].node()] + response.heads[outlets_[i].node()];
    }
}

} // namespace pipewright
