#include "study/profile.h"

#include "graph/forest.h"
#include "model/units.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace pipewright {
namespace {

struct Route {
    std::vector<int> nodes;
    std::vector<int> links; // One fewer.
};

/// Junctions often tie at their limit, to a tenth of a metre, and the furthest of them makes the most telling profile.
int criticalJunction(const Readings& readings, const Graph& graph) {
    const Forest fromSources = breadthFirstForest(graph, sourceNodes(readings.network()));
    int critical = kNone;
    std::pair<double, int> least{kUnlimited, 0};
    for (const int node : readings.servedJunctions()) {
        const double spare = readings.pressure(node).value_or(kUnlimited) - readings.minPressure(node).value_or(0);
        const std::pair rank{std::round(spare * 10), -fromSources.depth[node]};
        if (std::isfinite(spare) && rank < least) {
            least = rank;
            critical = node;
        }
    }
    return critical;
}

/// Upstream from a node to a source, always by the link that brings the most.
Route supplyRoute(const Readings& readings, const Graph& graph, int node) {
    Route route{.nodes = {node}};
    std::vector<bool> visited(graph.nodeCount());
    while (route.links.empty() || readings.network().nodes[node].type == NodeType::Junction) {
        visited[node] = true;
        std::optional<Incidence> feeder;
        double most = 1e-9;
        for (const Incidence& each : graph.around(node)) {
            const double inflow = readings.flow(each.link).value_or(0) * (graph.ends(each.link).to == node ? 1 : -1);
            if (inflow > most && !visited[each.neighbour]) {
                most = inflow;
                feeder = each;
            }
        }
        if (!feeder) {
            break;
        }
        node = feeder->neighbour;
        route.nodes.push_back(node);
        route.links.push_back(feeder->link);
    }
    std::ranges::reverse(route.nodes);
    std::ranges::reverse(route.links);
    return route;
}

Route routeThrough(const Readings& readings, const Graph& graph, const std::vector<int>& stops) {
    const auto& links = readings.network().links;
    const auto weight = [&](int link, int /*from*/) {
        constexpr double kLastResort = 1e9;
        const double length = links[link].type == LinkType::Pipe ? links[link].length : 0;
        return links[link].status == LinkStatus::Closed ? length + kLastResort : length;
    };
    Route route{.nodes = {stops.front()}};
    for (const int stop : stops) {
        const Forest towards = shortestPathForest(graph, std::array{stop}, weight);
        while (route.nodes.back() != stop && towards.reaches(route.nodes.back())) {
            route.links.push_back(towards.parentLink[route.nodes.back()]);
            route.nodes.push_back(towards.parent[route.nodes.back()]);
        }
    }
    return route;
}

Profile profileAlong(const Readings& readings, const Route& route) {
    const Network& network = readings.network();
    Profile profile;
    double distance = 0;
    for (std::size_t i = 0; i < route.nodes.size(); ++i) {
        const int at = route.nodes[i];
        const Node& node = network.nodes[at];
        const bool isJoint = node.type == NodeType::Junction && !std::ranges::binary_search(readings.junctions(), at);
        ProfileStation station{.node = isJoint ? "" : node.id, .distance = distance, .head = readings.head(at)};
        if (node.type != NodeType::Reservoir) {
            station.ground = node.elevation;
        }
        if (readings.minPressure(at) && !isJoint) {
            station.requiredHead = readings.requiredHead(at);
        }
        profile.stations.push_back(std::move(station));
        if (i < route.links.size() && network.links[route.links[i]].type == LinkType::Pipe) {
            const Link& pipe = network.links[route.links[i]];
            const LaidPipe* laid = readings.laid(route.links[i]);
            profile.reaches.push_back(
                {readings.original(route.links[i]).id,
                 laid ? laid->size.name : withUnit(pipe.diameter, Quantity::Diameter, readings.flowUnit()), distance,
                 distance + pipe.length});
            distance += pipe.length;
        }
    }
    return profile;
}

} // namespace

Profile profileThrough(const Readings& readings, std::span<const std::string> nodes) {
    const Graph graph(readings.network().nodes.size(), readings.index().ends());
    std::vector<int> stops;
    for (const std::string& id : nodes) {
        stops.push_back(readings.index().node(id));
    }
    if (nodes.empty()) {
        stops.push_back(criticalJunction(readings, graph));
    }
    std::erase(stops, kNone);
    if (stops.empty()) {
        return {};
    }
    return profileAlong(readings, stops.size() == 1 ? supplyRoute(readings, graph, stops.front())
                                                    : routeThrough(readings, graph, stops));
}

} // namespace pipewright
