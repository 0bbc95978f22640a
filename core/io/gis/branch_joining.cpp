#include "editing/merging.h"
#include "editing/splitting.h"
#include "io/gis/import_run.h"
#include "io/gis/place_index.h"
#include "io/text/text.h"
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
        if (main.type != LinkType::Pipe) {
            continue;
        }
        const std::vector<Point> path = pathOf(network, index, link);
        for (const Approach& approach : places.beside(path, reach)) {
            const Node& node = network.nodes[approach.node];
            if (node.position && node.id != main.from && node.id != main.to && ends.erase(node.id) > 0) {
                branches.push_back({main.id, node.id, nearestPlace(path, *node.position)});
            }
        }
    }
    return branches;
}

} // namespace

void joinBranches(ImportRun& run, std::set<std::string> ends, double reach) {
    Scenario& scenario = run.proposal().scenario;
    IdSource ids = run.laterIds();
    const std::size_t earlier = scenario.network.links.size() - run.proposal().added;
    std::vector<Branch> branches = findBranches(scenario.network, std::move(ends), earlier, reach);
    // The first part of a split pipe keeps its ID, so each is cut from its far end backwards.
    std::ranges::stable_sort(branches, std::greater{}, [](const Branch& branch) { return branch.place.share; });
    for (const Branch& branch : branches) {
        mergeNodes(scenario, branch.end, splitPipe(scenario, ids, branch.main, branch.place.point));
    }
    if (!branches.empty()) {
        run.warn("Pipes of the network are split to join " + countOf(std::ssize(branches), "branch end") + '.');
    }
}

} // namespace pipewright
