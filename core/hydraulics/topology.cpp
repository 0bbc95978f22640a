#include "hydraulics/topology.h"

#include <numeric>

namespace pipewright {

Topology::Topology(const Network& network, const NetworkIndex& index)
    : ends_(index.ends()), isSource_(network.nodes.size()), start_(network.nodes.size() + 1),
      neighbours_(2 * ends_.size()) {
    for (int node = 0; node < nodeCount(); ++node) {
        if (network.nodes[node].type != NodeType::Junction) {
            isSource_[node] = 1;
            sources_.push_back(node);
        }
    }
    for (const auto [from, to] : ends_) {
        ++start_[from];
        ++start_[to];
    }
    // Each entry holds the end of its node's list, and reaches the start as the list is filled from the back.
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    for (int link = linkCount() - 1; link >= 0; --link) {
        const auto [from, to] = ends_[link];
        neighbours_[--start_[from]] = {to, link};
        neighbours_[--start_[to]] = {from, link};
    }
}

} // namespace pipewright
