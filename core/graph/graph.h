#pragma once

#include "model/network_index.h"

#include <span>

// A network's connections alone, by the positions of its nodes and links. forest.h builds on them the spanning trees,
// loops and paths that the solvers and design methods walk.
namespace pipewright {

/// A link seen from one of its ends.
struct Incidence {
    int link = 0;
    int neighbour = 0;
};

/// Which links meet at each node. A link with an end of kNone keeps its position, but joins nothing.
class Graph {
public:
    Graph(std::size_t nodeCount, std::vector<LinkEnds> ends);

    int nodeCount() const { return static_cast<int>(firstIncidence_.size()) - 1; }
    int linkCount() const { return static_cast<int>(ends_.size()); }
    const std::vector<LinkEnds>& ends() const { return ends_; }
    const LinkEnds& ends(int link) const { return ends_[link]; }
    bool has(int link) const { return ends_[link].from != kNone && ends_[link].to != kNone; }
    std::span<const Incidence> around(int node) const {
        return {incidences_.data() + firstIncidence_[node], incidences_.data() + firstIncidence_[node + 1]};
    }

    /// The same graph, in which these links join nothing.
    Graph without(std::span<const int> links) const;

private:
    std::vector<LinkEnds> ends_;
    std::vector<int> firstIncidence_;
    std::vector<Incidence> incidences_;
};

/// The positions of the reservoirs and tanks.
std::vector<int> sourceNodes(const Network& network);

} // namespace pipewright
