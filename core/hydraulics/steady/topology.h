#pragma once

#include "graph/graph.h"

#include <cstdint>
#include <span>

namespace pipewright {

/// The graph of a valid network, with its sources.
class Topology : public Graph {
public:
    Topology(const Network& network, const NetworkIndex& index)
        : Graph(network.nodes.size(), index.ends()), sources_(sourceNodes(network)), isSource_(network.nodes.size()) {
        for (const int source : sources_) {
            isSource_[source] = 1;
        }
    }

    bool isSource(int node) const { return isSource_[node] != 0; }
    const std::vector<int>& sources() const { return sources_; }

private:
    std::vector<int> sources_;
    std::vector<std::uint8_t> isSource_;
};

/// The junctions that no path of passable links joins to a source.
class CutOffNodes {
public:
    explicit CutOffNodes(int nodeCount) : isCutOff_(nodeCount), nodes_(nodeCount) {}

    template <class Passable> void find(const Topology& topology, Passable passable) {
        isCutOff_.assign(isCutOff_.size(), 1);
        int reached = 0; // The list serves first as the queue of the search.
        for (const int source : topology.sources()) {
            isCutOff_[source] = 0;
            nodes_[reached++] = source;
        }
        for (int next = 0; next < reached; ++next) {
            for (const Incidence step : topology.around(nodes_[next])) {
                if (contains(step.neighbour) && passable(step.link)) {
                    isCutOff_[step.neighbour] = 0;
                    nodes_[reached++] = step.neighbour;
                }
            }
        }
        count_ = 0;
        for (int node = 0; reached + count_ < topology.nodeCount(); ++node) {
            if (contains(node)) {
                nodes_[count_++] = node;
            }
        }
    }

    bool contains(int node) const { return isCutOff_[node] != 0; }
    std::span<const int> nodes() const { return {nodes_.data(), nodes_.data() + count_}; }

private:
    std::vector<std::uint8_t> isCutOff_;
    std::vector<int> nodes_;
    int count_ = 0;
};

} // namespace pipewright
