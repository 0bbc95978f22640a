#include "io/gis/place_index.h"

#include "model/geometry.h"

#include <cmath>

namespace pipewright {

PlaceIndex::PlaceIndex(const Network& network, double stripWidth) : stripWidth_(stripWidth) {
    for (std::size_t node = 0; node < network.nodes.size(); ++node) {
        if (const std::optional<Point>& position = network.nodes[node].position) {
            add(*position, node);
        }
    }
}

void PlaceIndex::add(Point position, std::size_t node) {
    entries_.insert({{std::floor(position.x / stripWidth_), position.y}, {position, node}});
}

std::vector<PlaceIndex::Entry> PlaceIndex::around(Point corner, Point opposite, double reach) const {
    const Point low{std::min(corner.x, opposite.x) - reach, std::min(corner.y, opposite.y) - reach};
    const Point high{std::max(corner.x, opposite.x) + reach, std::max(corner.y, opposite.y) + reach};
    std::vector<Entry> found;
    auto next = entries_.lower_bound({std::floor(low.x / stripWidth_), low.y});
    while (next != entries_.end() && next->first.first <= std::floor(high.x / stripWidth_)) {
        const auto [strip, y] = next->first;
        if (y < low.y) {
            next = entries_.lower_bound({strip, low.y});
        } else if (y > high.y) {
            next = entries_.upper_bound({strip, HUGE_VAL});
        } else {
            if (next->second.position.x >= low.x && next->second.position.x <= high.x) {
                found.push_back(next->second);
            }
            ++next;
        }
    }
    return found;
}

std::optional<std::size_t> PlaceIndex::nearest(Point point, double reach) const {
    std::optional<std::size_t> nearest;
    for (const Entry& entry : around(point, point, reach)) {
        if (const double gap = distance(entry.position, point); gap < reach || (!nearest && gap == reach)) {
            reach = gap;
            nearest = entry.node;
        }
    }
    return nearest;
}

} // namespace pipewright
