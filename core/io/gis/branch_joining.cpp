#include "io/gis/branch_joining.h"

#include "editing/drawing.h"
#include "editing/merging.h"
#include "editing/splitting.h"
#include "io/gis/place_index.h"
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
