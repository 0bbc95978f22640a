#include "design/limits/incidents.h"

#include "design/limits/shut_in.h"

#include <algorithm>
#include <set>

namespace pipewright {
namespace {

Graph joiningLinks(const Network& network) {
    std::set<std::string_view> controlled;
    for (const Control& control : network.settings.controls) {
        if (control.enabled) {
            controlled.insert(control.action.link);
        }
    }
    std::vector<LinkEnds> ends = NetworkIndex(network).ends();
    for (std::size_t k = 0; k < ends.size(); ++k) {
        const Link& link = network.links[k];
        if (link.type == LinkType::Pipe && link.status == LinkStatus::Closed && !controlled.contains(link.id)) {
            ends[k] = {};
        }
    }
    return {network.nodes.size(), std::move(ends)};
}

} // namespace

Supply::Supply(const Network& network) : Supply(joiningLinks(network), sourceNodes(network)) {}

Supply::Supply(Graph graph, std::span<const int> sources)
    : graph_(std::move(graph)), forest_(breadthFirstForest(graph_, sources)), onLoop_(linksOnLoops(graph_, forest_)) {
    for (int node = 0; node < graph_.nodeCount(); ++node) {
        if (!forest_.reaches(node)) {
            unreached_.push_back(node);
        }
    }
}

std::vector<int> Supply::cutOffBy(int link) const {
    if (link == kNone || !graph_.has(link) || onLoop_[link] || !forest_.reaches(graph_.ends(link).from)) {
        return unreached_;
    }
    const auto [from, to] = graph_.ends(link);
    std::vector<int> nodes = subtreeOf(graph_, forest_, forest_.parentLink[to] == link ? to : from);
    nodes.insert(nodes.end(), unreached_.begin(), unreached_.end());
    return nodes;
}

std::vector<Incident> firesOf(const Loading& loading, const Network& network, std::size_t nodeCount) {
    std::vector<Incident> fires;
    if (!loading.fireAtEach || loading.fireAtEach->together) {
        return fires;
    }
    const std::set<std::string_view> listed(loading.fireAtEach->junctions.begin(), loading.fireAtEach->junctions.end());
    for (std::size_t i = 0; i < nodeCount; ++i) {
        const Node& node = network.nodes[i];
        if (node.type == NodeType::Junction && (listed.empty() || listed.contains(node.id))) {
            fires.push_back({.fireNode = static_cast<int>(i), .fireFlow = loading.fireAtEach->flow});
        }
    }
    return fires;
}

bool burstsIn(const Loading& loading, const Link& pipe) {
    return loading.burstInEach && pipe.type == LinkType::Pipe &&
           (loading.burstInEach->pipes.empty() || std::ranges::count(loading.burstInEach->pipes, pipe.id) > 0);
}

void imposeIncident(const LoadCase& base, const Incident& incident, std::span<const int> cutOff, LoadCase& target) {
    target.demands = base.demands;
    target.minHead = base.minHead;
    target.maxHead = base.maxHead;
    forEachChangedNode(base, incident, cutOff, [&](int node, double demand, double minHead, double maxHead) {
        target.demands[node] = demand;
        target.minHead[node] = minHead;
        target.maxHead[node] = maxHead;
    });
}

IncidentSolver::IncidentSolver(const Network& network, const LoadCase& loadCase)
    : IncidentSolver(loadCase, networkIn(loadCase.loading, network)) {}

IncidentSolver::IncidentSolver(const LoadCase& loadCase, const Network& loaded)
    : supply_(loaded), base_(loadCase), case_(loadCase), start_(loaded), solver_(start_) {
    start_.setDemands(base_.demands);
    status_ = base_.isStatic() ? solveAtRest(start_, loaded) : start_.solve().status;
    solver_ = start_;
}

AnalysisStatus IncidentSolver::solve(const Incident& incident, const SteadyOptions& options) {
    solver_ = start_;
    cutOff_.clear();
    if (incident.burstLink != kNone) {
        cutOff_ = supply_.cutOffBy(incident.burstLink);
        solver_.setOpen(incident.burstLink, false);
    }
    return solveAgain(incident, options);
}

AnalysisStatus IncidentSolver::solveAgain(const Incident& fire, const SteadyOptions& options) {
    imposeIncident(base_, fire, cutOff_, case_);
    for (const int node : cutOff_) {
        solver_.setDemand(node, 0);
    }
    if (fire.fireNode != kNone) {
        solver_.setDemand(fire.fireNode, case_.demands[fire.fireNode]);
    }
    return status_ = solver_.solve(options).status;
}

} // namespace pipewright
