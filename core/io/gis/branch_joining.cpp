#include "io/gis/branch_joining.h"

#include "editing/drawing.h"
#include "editing/merging.h"
#include "editing/splitting.h"
#include "model/geometry.h"
#include "model/network_index.h"

#include <algorithm>

namespace pipewright {
namespace {

struct Branch {
    std::string main;
    std::string end;
    PlaceOnPath place;
};

std::vector<Branch> findBranches(const Network& network, std::set<std::string> ends, std::size_t mainCount,
                                 double reach) {
    const PlaceIndex places(network, 100 * reach);
    const NetworkIndex index(network);
    std::vector<Branch> branches;
    for (std::size_t link = 0; link < mainCount; ++link) {
        const Link& main = network.links[link];
        const LinkEnds nodes = index.ends()[link];
        if (main.type != LinkType::Pipe || nodes.from == kNone || nodes.to == kNone) {
            continue;
        }
        const std::optional<Point>& from = network.nodes[nodes.from].position;
        const std::optional<Point>& to = network.nodes[nodes.to].position;
        if (!from || !to) {
            continue;
        }
        std::vector<Point> path{*from};
        path.insert(path.end(), main.vertices.begin(), main.vertices.end());
        path.push_back(*to);
        const MapExtent box = extentOf(path);
        for (const PlaceIndex::Entry& entry : places.around(box.low, box.high, reach)) {
            const std::string& id = network.nodes[entry.node].id;
            const PlaceOnPath place = nearestPlace(path, entry.position);
            const bool alongside = distance(place.point, entry.position) <= reach && id != main.from && id != main.to;
            if (alongside && ends.erase(id) > 0) {
                branches.push_back({main.id, id, place});
            }
        }
    }
    return branches;
}

} // namespace

std::vector<Cut> nodesAlong(std::span<const Point> path, const PlaceIndex& places, double reach) {
    struct Approach {
        double gap = 0;
        Cut cut;
    };
    std::map<std::size_t, Approach> nearest; // By node.
    double walked = 0;
    for (std::size_t vertex = 1; vertex < path.size(); ++vertex) {
        const std::span<const Point> stretch = path.subspan(vertex - 1, 2);
        const double length = pathLength(stretch);
        for (const PlaceIndex::Entry& entry : places.around(stretch[0], stretch[1], reach)) {
            const PlaceOnPath place = nearestPlace(stretch, entry.position);
            const double gap = distance(place.point, entry.position);
            const auto earlier = nearest.find(entry.node);
            if (gap <= reach && (earlier == nearest.end() || gap < earlier->second.gap)) {
                nearest[entry.node] = {gap, {walked + place.share * length, vertex, entry.node}};
            }
        }
        walked += length;
    }
    std::vector<Cut> cuts;
    for (const auto& [node, approach] : nearest) {
        if (approach.cut.along > reach && approach.cut.along < walked - reach) {
            cuts.push_back(approach.cut);
        }
    }
    std::ranges::stable_sort(cuts, {}, &Cut::along);
    return cuts;
}

int joinBranches(Scenario& scenario, IdSource& ids, std::set<std::string> ends, std::size_t mainCount, double reach) {
    std::vector<Branch> branches = findBranches(scenario.network, std::move(ends), mainCount, reach);
    // The first part of a split pipe keeps its ID, so each is cut from its far end backwards.
    std::ranges::stable_sort(branches, std::greater{}, [](const Branch& branch) { return branch.place.share; });
    for (const Branch& branch : branches) {
        mergeNodes(scenario, branch.end, splitPipe(scenario, ids, branch.main, branch.place.point));
    }
    return static_cast<int>(branches.size());
}

} // namespace pipewright
