#include "editing/merging.h"

#include "editing/element_access.h"
#include "editing/renaming.h"
#include "hydraulics/demand_time.h"
#include "model/forgetting.h"

#include <algorithm>

namespace pipewright {
namespace {

void keepStricterLimits(std::map<std::string, PressureLimits>& limits, const std::string& kept,
                        const std::string& gone) {
    const auto theirs = limits.find(gone);
    if (theirs == limits.end()) {
        return;
    }
    PressureLimits& ours = limits[kept];
    if (const Limit least = theirs->second.minPressure) {
        ours.minPressure = std::max(*least, ours.minPressure.value_or(*least));
    }
    if (const Limit most = theirs->second.maxPressure) {
        ours.maxPressure = std::min(*most, ours.maxPressure.value_or(*most));
    }
}

void addUpJunctions(Scenario& scenario, Node& kept, const Node& gone) {
    for (Loading& loading : scenario.brief.loadings) {
        const std::vector<double> usual = demandsAt(scenario.network, loading.demandAt);
        const auto demandOf = [&](const Node& node) {
            const auto given = loading.demands.find(node.id);
            return given != loading.demands.end()
                       ? given->second
                       : loading.demandMultiplier * usual[&node - scenario.network.nodes.data()];
        };
        if (loading.demands.contains(kept.id) || loading.demands.contains(gone.id)) {
            const double both = demandOf(kept) + demandOf(gone);
            loading.demands[kept.id] = both;
        }
        if (const auto extra = loading.extraDemands.extract(gone.id)) {
            loading.extraDemands[kept.id] += extra.mapped();
        }
        keepStricterLimits(loading.nodes, kept.id, gone.id);
        if (loading.fireAtEach && std::ranges::count(loading.fireAtEach->junctions, kept.id) == 0) {
            std::ranges::replace(loading.fireAtEach->junctions, gone.id, kept.id);
        }
    }
    keepStricterLimits(scenario.brief.nodes, kept.id, gone.id);
    kept.emitter += gone.emitter;
    for (const Demand& demand : gone.demands) {
        const auto alike = std::find_if(kept.demands.begin(), kept.demands.end(), [&](const Demand& other) {
            return other.pattern == demand.pattern && other.category == demand.category;
        });
        if (alike != kept.demands.end()) {
            alike->base += demand.base;
        } else {
            kept.demands.push_back(demand);
        }
    }
}

bool drawsWater(const Node& node) {
    return node.emitter != 0 || std::ranges::any_of(node.demands, [](const Demand& each) { return each.base != 0; });
}

} // namespace

std::string mergeNodes(Scenario& scenario, const std::string& moved, const std::string& onto) {
    Network& network = scenario.network;
    Node* kept = &existing(network.nodes, onto);
    Node* gone = &existing(network.nodes, moved);
    if (kept == gone) {
        return onto;
    }
    const std::optional<Point> place = kept->position;
    if (kept->type == NodeType::Junction && gone->type != NodeType::Junction) {
        std::swap(kept, gone);
    }
    if (kept->type == NodeType::Junction) {
        addUpJunctions(scenario, *kept, *gone);
    } else if (drawsWater(*gone)) {
        throw InputError("Junction " + gone->id + " has a demand, which would be lost in " + kept->id +
                         ". Clear the demand first.");
    }
    kept->position = place;

    const std::string keptId = kept->id;
    const std::string goneId = gone->id;
    std::set<std::string> collapsed;
    for (Link& link : network.links) {
        if (link.from == goneId || link.to == goneId) {
            (link.from == goneId ? link.from : link.to) = keptId;
            if (link.from == link.to) {
                collapsed.insert(link.id);
            }
        }
    }
    if (kept->type == gone->type) {
        renameNodeInControls(network.settings, goneId, keptId);
    }
    scenario.brief.startFlows.clear(); // They no longer balance at the nodes.
    forgetElements(scenario, {goneId}, std::move(collapsed));
    return keptId;
}

} // namespace pipewright
