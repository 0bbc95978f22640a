#include "graph/graph.h"

#include <numeric>

namespace pipewright {

Graph::Graph(std::size_t nodeCount, std::vector<LinkEnds> ends)
    : ends_(std::move(ends)), firstIncidence_(nodeCount + 1) {
    for (int link = 0; link < linkCount(); ++link) {
        if (has(link)) {
            ++firstIncidence_[ends_[link].from + 1];
            ++firstIncidence_[ends_[link].to + 1];
        }
    }
    std::partial_sum(firstIncidence_.begin(), firstIncidence_.end(), firstIncidence_.begin());
    incidences_.resize(firstIncidence_.back());
    std::vector<int> next = firstIncidence_;
    for (int link = 0; link < linkCount(); ++link) {
        if (has(link)) {
            const auto [from, to] = ends_[link];
            incidences_[next[from]++] = {link, to};
            incidences_[next[to]++] = {link, from};
        }
    }
}

Graph Graph::without(std::span<const int> links) const {
    std::vector<LinkEnds> ends = ends_;
    for (const int link : links) {
        ends[link] = {};
    }
    return {static_cast<std::size_t>(nodeCount()), std::move(ends)};
}

std::vector<int> sourceNodes(const Network& network) {
    std::vector<int> sources;
    for (std::size_t node = 0; node < network.nodes.size(); ++node) {
        if (network.nodes[node].type != NodeType::Junction) {
            sources.push_back(static_cast<int>(node));
        }
    }
    return sources;
}

} // namespace pipewright
