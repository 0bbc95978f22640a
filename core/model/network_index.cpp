#include "model/network_index.h"

namespace pipewright {
namespace {

using Positions = std::unordered_map<std::string_view, int>;

template <class Element> Positions positionsOf(const std::vector<Element>& elements) {
    Positions positions(elements.size());
    int position = 0;
    for (const Element& element : elements) {
        positions.emplace(element.id, position++);
    }
    return positions;
}

int lookUp(const Positions& positions, std::string_view id) {
    const auto found = positions.find(id);
    return found == positions.end() ? kNone : found->second;
}

} // namespace

NetworkIndex::NetworkIndex(const Network& network)
    : nodes_(positionsOf(network.nodes)), links_(positionsOf(network.links)) {
    ends_.reserve(network.links.size());
    for (const Link& each : network.links) {
        ends_.push_back({node(each.from), node(each.to)});
    }
}

int NetworkIndex::node(std::string_view id) const {
    return lookUp(nodes_, id);
}

int NetworkIndex::link(std::string_view id) const {
    return lookUp(links_, id);
}

} // namespace pipewright
