#include "io/gis/place_index.h"

#include "model/geometry.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS // Boost 1.74 includes some of its own.
#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/geometries/register/box.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <cmath>
#include <map>

BOOST_GEOMETRY_REGISTER_POINT_2D(pipewright::Point, double, cs::cartesian, x, y)
BOOST_GEOMETRY_REGISTER_BOX(pipewright::MapExtent, pipewright::Point, low, high)

namespace pipewright {
namespace spatial = boost::geometry::index;

struct PlaceIndex::Tree : spatial::rtree<std::pair<Point, std::size_t>, spatial::quadratic<16>> {};

PlaceIndex::PlaceIndex(const Network& network, double stripWidth)
    : tree_(std::make_unique<Tree>()), stripWidth_(stripWidth) {
    for (std::size_t node = 0; node < network.nodes.size(); ++node) {
        if (const std::optional<Point>& position = network.nodes[node].position) {
            add(*position, node);
        }
    }
}

PlaceIndex::~PlaceIndex() = default;

void PlaceIndex::add(Point position, std::size_t node) {
    tree_->insert({position, node});
}

std::vector<Approach> PlaceIndex::beside(std::span<const Point> path, double reach) const {
    std::map<std::tuple<double, double, std::size_t>, Approach> byRank;
    double walked = 0;
    for (std::size_t vertex = 1; vertex < path.size(); ++vertex) {
        const std::span<const Point> stretch = path.subspan(vertex - 1, 2);
        const double length = pathLength(stretch);
        const MapExtent box = extentOf(stretch);
        const Point margin{reach, reach};
        std::vector<Tree::value_type> candidates;
        tree_->query(spatial::intersects(MapExtent{box.low - margin, box.high + margin}),
                     std::back_inserter(candidates));
        for (const auto& [position, node] : candidates) {
            const PlaceOnPath place = nearestPlace(stretch, position);
            const Approach here{node, walked + place.share * length, vertex, distance(place.point, position)};
            if (here.gap <= reach) {
                const std::tuple rank{std::floor(position.x / stripWidth_), position.y, node};
                Approach& closest = byRank.try_emplace(rank, here).first->second;
                closest = here.gap < closest.gap ? here : closest;
            }
        }
        walked += length;
    }
    std::vector<Approach> found;
    found.reserve(byRank.size());
    for (const auto& [rank, approach] : byRank) {
        found.push_back(approach);
    }
    return found;
}

std::optional<std::size_t> PlaceIndex::nearest(Point point, double reach) const {
    const std::vector<Approach> found = beside(std::array{point, point}, reach);
    return found.empty() ? std::nullopt : std::optional(std::ranges::min(found, {}, &Approach::gap).node);
}

} // namespace pipewright
