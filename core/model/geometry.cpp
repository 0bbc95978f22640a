#include "model/geometry.h"

#include "model/median.h"
#include "model/network_index.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

std::vector<Point> pathBetween(const Node* from, const Link& link, const Node* to) {
    if (from == nullptr || to == nullptr || !from->position || !to->position) {
        return {};
    }
    std::vector<Point> path{*from->position};
    path.insert(path.end(), link.vertices.begin(), link.vertices.end());
    path.push_back(*to->position);
    return path;
}

} // namespace

MapExtent extentOf(std::span<const Point> points) {
    MapExtent extent{points.front(), points.front()};
    for (const Point& point : points) {
        extent.low = {std::min(extent.low.x, point.x), std::min(extent.low.y, point.y)};
        extent.high = {std::max(extent.high.x, point.x), std::max(extent.high.y, point.y)};
    }
    return extent;
}

std::optional<MapExtent> extentOfAny(std::span<const Point> points) {
    return points.empty() ? std::nullopt : std::optional(extentOf(points));
}

std::optional<MapExtent> extentOf(const Network& network) {
    std::vector<Point> points;
    for (const Node& node : network.nodes) {
        if (node.position) {
            points.push_back(*node.position);
        }
    }
    for (const Link& link : network.links) {
        points.insert(points.end(), link.vertices.begin(), link.vertices.end());
    }
    for (const Note& note : network.notes) {
        points.push_back(note.position);
    }
    return extentOfAny(points);
}

double distance(Point a, Point b) {
    return std::hypot(a.x - b.x, a.y - b.y);
}

double pathLength(std::span<const Point> path) {
    double length = 0;
    for (std::size_t i = 1; i < path.size(); ++i) {
        length += distance(path[i - 1], path[i]);
    }
    return length;
}

std::vector<Point> pathOf(const Network& network, const Link& link) {
    return pathBetween(findById(network.nodes, link.from), link, findById(network.nodes, link.to));
}

std::vector<Point> pathOf(const Network& network, const NetworkIndex& index, std::size_t link) {
    const auto nodeAt = [&](int position) { return position == kNone ? nullptr : &network.nodes[position]; };
    return pathBetween(nodeAt(index.ends()[link].from), network.links[link], nodeAt(index.ends()[link].to));
}

PlaceOnPath nearestPlace(std::span<const Point> path, Point point) {
    const double total = pathLength(path);
    PlaceOnPath nearest{.point = path.front(), .share = total > 0 ? 0 : 0.5};
    double walked = 0;
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        const double length = distance(path[i], path[i + 1]);
        if (length == 0) {
            continue;
        }
        const Point along = path[i + 1] - path[i];
        const Point offset = point - path[i];
        const double part = std::clamp((offset.x * along.x + offset.y * along.y) / (length * length), 0.0, 1.0);
        const Point foot = path[i] + along * part;
        if (distance(foot, point) < distance(nearest.point, point)) {
            nearest = {foot, i, (walked + part * length) / total};
        }
        walked += length;
    }
    return nearest;
}

PlaceOnPath placeAtShare(std::span<const Point> path, double share) {
    double left = share * pathLength(path);
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        const double length = distance(path[i], path[i + 1]);
        if (length > 0 && left <= length) {
            return {path[i] + (path[i + 1] - path[i]) * (left / length), i, share};
        }
        left -= length;
    }
    return {path.back(), path.size() - 2, share};
}

double typicalMetresPerUnit(const Network& network) {
    if (network.settings.map.metresPerUnit) {
        return *network.settings.map.metresPerUnit;
    }
    const NetworkIndex index(network);
    std::vector<double> scales;
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        const double drawn = pathLength(pathOf(network, index, i));
        if (link.type == LinkType::Pipe && link.length > 0 && drawn > 0) {
            scales.push_back(link.length / drawn);
        }
    }
    return medianOf(std::move(scales), isUsCustomary(network.settings.flowUnit) ? kMetresPerFoot : 1);
}

double drawnLength(std::span<const Point> path, double metresPerUnit) {
    return std::max(1.0, std::round(pathLength(path) * metresPerUnit * 100)) / 100;
}

void followDrawing(Network& network) {
    const std::optional<double> scale = network.settings.map.metresPerUnit;
    const auto follows = [](const Link& link) { return link.lengthFollowsDrawing && link.type == LinkType::Pipe; };
    if (!scale || std::none_of(network.links.begin(), network.links.end(), follows)) {
        return;
    }
    const NetworkIndex index(network);
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        if (follows(network.links[i])) {
            if (const std::vector<Point> path = pathOf(network, index, i); !path.empty()) {
                network.links[i].length = drawnLength(path, *scale);
            }
        }
    }
}

} // namespace pipewright
