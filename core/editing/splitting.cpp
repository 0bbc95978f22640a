#include "editing/splitting.h"

#include "editing/drawing.h"
#include "editing/element_access.h"
#include "model/forgetting.h"
#include "model/geometry.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

/// A reservoir's elevation is its water level and says nothing of the ground.
double groundBetween(const Node& from, const Node& to, double share) {
    if (from.type == NodeType::Reservoir && to.type == NodeType::Reservoir) {
        return 0;
    }
    const auto isGround = [](const Node& node, const Node& other) {
        return node.type == NodeType::Junction || (node.type == NodeType::Tank && other.type != NodeType::Junction);
    };
    const double start = (isGround(from, to) ? from : to).elevation;
    const double end = (isGround(to, from) ? to : from).elevation;
    return start == end ? start : std::round(std::lerp(start, end, share) * 100) / 100;
}

std::vector<Point> routeOfPipe(const Network& network, const std::string& id) {
    const Link& pipe = existing(network.links, id);
    if (pipe.type != LinkType::Pipe) {
        throw InputError(id + " is not a pipe, so it cannot be split.");
    }
    std::vector<Point> path = pathOf(network, pipe);
    if (path.empty()) {
        throw InputError("Pipe " + id + " cannot be split, as one of its ends is not on the map.");
    }
    return path;
}

/// Both parts of a split pipe must have a length.
constexpr double kLeastShare = 0.001;

std::string splitAtShare(Scenario& scenario, IdSource& ids, const std::string& id, double share) {
    Network& network = scenario.network;
    const std::vector<Point> path = routeOfPipe(network, id);
    const PlaceOnPath place = placeAtShare(path, std::clamp(share, kLeastShare, 1 - kLeastShare));
    Link& first = existing(network.links, id);
    Node junction{.id = ids.next(NodeType::Junction),
                  .position = place.point,
                  .elevation = groundBetween(existing(network.nodes, first.from), existing(network.nodes, first.to),
                                             place.share)};

    Link second = first;
    second.id = ids.next(LinkType::Pipe);
    first.to = second.from = junction.id;
    first.length *= place.share;
    second.length -= first.length;
    first.vertices.resize(place.segment);
    second.vertices.erase(second.vertices.begin(),
                          second.vertices.begin() + static_cast<std::ptrdiff_t>(place.segment));
    std::erase(first.vertices, place.point);
    std::erase(second.vertices, place.point);
    second.minorLoss = 0;
    second.checkValve = false;
    if (scenario.brief.ruleFor(id).action != PipeAction::Optional) {
        second.status = LinkStatus::Open; // What opens the first part must open the whole.
    }

    const auto copyEntry = [&](auto& entries) {
        if (const auto own = entries.find(id); own != entries.end()) {
            entries[second.id] = own->second;
        }
    };
    copyEntry(scenario.brief.pipes);
    copyEntry(scenario.brief.startFlows);
    for (Loading& loading : scenario.brief.loadings) {
        if (loading.burstInEach && std::ranges::count(loading.burstInEach->pipes, id) > 0) {
            loading.burstInEach->pipes.push_back(second.id);
        }
    }
    network.links.push_back(std::move(second));
    network.nodes.push_back(std::move(junction));
    return network.nodes.back().id;
}

} // namespace

std::string splitPipe(Scenario& scenario, IdSource& ids, const std::string& pipe, Point near) {
    return splitAtShare(scenario, ids, pipe, nearestPlace(routeOfPipe(scenario.network, pipe), near).share);
}

std::string insertInPipe(Scenario& scenario, IdSource& ids, const std::string& pipe, LinkType type, Point near,
                         double width) {
    Network& network = scenario.network;
    const std::vector<Point> path = routeOfPipe(network, pipe);
    const double drawn = pathLength(path);
    const double half = std::clamp(drawn > 0 ? width / drawn / 2 : 1, kLeastShare, 1.0 / 6);
    const double middle = std::clamp(nearestPlace(path, near).share, 2 * half, 1 - 2 * half);

    const std::string outlet = splitAtShare(scenario, ids, pipe, middle + half);
    const std::size_t tail = network.links.size() - 1;
    IdSource scratch = ids; // The piece between the two cuts is not to use up a pipe's ID.
    const std::string inlet = splitAtShare(scenario, scratch, pipe, (middle - half) / (middle + half));
    ids.next(NodeType::Junction);

    const Link piece = network.links.back();
    network.links[tail].length += piece.length;
    forgetElements(scenario, {}, {piece.id});
    return addLink(scenario, ids, type, inlet, outlet, piece.vertices);
}

} // namespace pipewright
