#include "editing/demand_spreading.h"

#include "model/network_index.h"

#include <algorithm>
#include <map>

namespace pipewright {
namespace {

struct SpreadArea {
    std::map<int, double> weights; // By junction.
    std::vector<int> pipes;
};

SpreadArea spreadAreaOf(const Network& network, const NetworkIndex& index, const std::vector<ElementRef>& selection) {
    SpreadArea area;
    const auto include = [&](int node) {
        if (node != kNone && network.nodes[node].type == NodeType::Junction) {
            area.weights[node] = 0;
        }
    };
    for (int node = 0; selection.empty() && node < std::ssize(network.nodes); ++node) {
        include(node);
    }
    for (const ElementRef& element : selection) {
        const int link = element.kind == ElementKind::Link ? index.link(element.id) : kNone;
        if (element.kind == ElementKind::Node) {
            include(index.node(element.id));
        } else if (link != kNone && network.links[link].type == LinkType::Pipe) {
            area.pipes.push_back(link);
            include(index.ends()[link].from);
            include(index.ends()[link].to);
        }
    }
    const bool takesEveryPipe = area.pipes.empty();
    for (int link = 0; takesEveryPipe && link < std::ssize(network.links); ++link) {
        if (network.links[link].type == LinkType::Pipe) {
            area.pipes.push_back(link);
        }
    }
    return area;
}

void weighByLength(const Network& network, const NetworkIndex& index, SpreadArea& area) {
    for (const int pipe : area.pipes) {
        const LinkEnds ends = index.ends()[pipe];
        for (const auto& [end, other] : {std::pair(ends.from, ends.to), std::pair(ends.to, ends.from)}) {
            if (area.weights.contains(end)) {
                const bool isShared = other != kNone && network.nodes[other].type == NodeType::Junction;
                area.weights[end] += network.links[pipe].length / (isShared ? 2 : 1);
            }
        }
    }
}

} // namespace

void spreadDemand(Network& network, const std::vector<ElementRef>& selection, double total, Spreading spreading) {
    const NetworkIndex index(network);
    SpreadArea area = spreadAreaOf(network, index, selection);
    if (area.weights.empty()) {
        throw InputError("There is no junction to spread the demand over.");
    }
    if (spreading == Spreading::ByLength) {
        weighByLength(network, index, area);
    }
    double sum = 0;
    for (auto& [junction, weight] : area.weights) {
        weight = spreading == Spreading::Evenly ? 1 : weight;
        sum += weight;
    }
    if (sum <= 0) {
        throw InputError("No pipe meets these junctions, so the demand cannot be spread by length.");
    }
    for (const auto& [junction, weight] : area.weights) {
        std::vector<Demand>& demands = network.nodes[junction].demands;
        demands.resize(std::max<std::size_t>(demands.size(), 1));
        demands.front().base = total * weight / sum;
    }
}

} // namespace pipewright
