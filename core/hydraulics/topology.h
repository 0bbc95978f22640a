#pragma once

#include "model/network_index.h"

#include <cstdint>
#include <span>

namespace pipewright {

/// Which links meet at each node of a valid network.
class Topology {
public:
    struct Neighbour {
        int node;
        int link;
    };

    Topology(const Network& network, const NetworkIndex& index);

    int nodeCount() const { return static_cast<int>(isSource_.size()); }
    int linkCount() const { return static_cast<int>(ends_.size()); }
    bool isSource(int node) const { return isSource_[node] != 0; }
    const std::vector<int>& sources() const { return sources_; }
    const std::vector<LinkEnds>& ends() const { return ends_; }
    std::span<const Neighbour> around(int node) const {
        return {neighbours_.data() + start_[node], neighbours_.data() + start_[node + 1]};
    }

private:
    std::vector<LinkEnds> ends_;
    std::vector<std::uint8_t> isSource_;
    std::vector<int> sources_;
    std::vector<int> start_;
    std::vector<Neighbour> neighbours_;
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
            for (const Topology::Neighbour neighbour : topology.around(nodes_[next])) {
                if (contains(neighbour.node) && passable(neighbour.link)) {
                    isCutOff_[neighbour.node] = 0;
                    nodes_[reached++] = neighbour.node;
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
