#include "model/forgetting.h"

#include <algorithm>

namespace pipewright {
namespace {

using Ids = std::set<std::string>;

template <class Map> void eraseKeys(Map& map, const Ids& ids) {
    std::erase_if(map, [&](const auto& item) { return ids.contains(item.first); });
}

/// Returns whether that emptied the list.
bool eraseIds(std::vector<std::string>& list, const Ids& ids) {
    return std::erase_if(list, [&](const std::string& id) { return ids.contains(id); }) > 0 && list.empty();
}

/// An empty list would mean a fire or a burst everywhere, so a loading goes with the last of its places.
void forgetPlaces(Brief& brief, const Ids& junctions, const Ids& pipes) {
    for (auto loading = brief.loadings.begin(); loading != brief.loadings.end();) {
        const bool hasNoPlace = (loading->fireAtEach && eraseIds(loading->fireAtEach->junctions, junctions)) ||
                                (loading->burstInEach && eraseIds(loading->burstInEach->pipes, pipes));
        loading = hasNoPlace ? brief.loadings.erase(loading) : loading + 1;
    }
}

void forgetInBrief(Brief& brief, const Ids& nodes, const Ids& links) {
    eraseKeys(brief.nodes, nodes);
    eraseKeys(brief.sources, nodes);
    eraseKeys(brief.pipes, links);
    eraseKeys(brief.pumps, links);
    eraseKeys(brief.startFlows, links);
    for (Loading& loading : brief.loadings) {
        eraseKeys(loading.demands, nodes);
        eraseKeys(loading.extraDemands, nodes);
        eraseKeys(loading.nodes, nodes);
        eraseIds(loading.closed, links);
        eraseIds(loading.tanksRefill, nodes);
    }
    forgetPlaces(brief, nodes, links);
}

void forgetInControls(NetworkSettings& settings, const Ids& nodes, const Ids& links) {
    const auto actsOnGone = [&](const LinkAction& action) { return links.contains(action.link); };
    const auto testsGone = [&](const Premise& premise) {
        return premise.object != RuleObject::System &&
               (premise.object == RuleObject::Node ? nodes : links).contains(premise.id);
    };
    std::erase_if(settings.controls,
                  [&](const Control& control) { return actsOnGone(control.action) || nodes.contains(control.node); });
    for (Rule& rule : settings.rules) {
        std::erase_if(rule.thenActions, actsOnGone);
        std::erase_if(rule.elseActions, actsOnGone);
    }
    // A rule with one premise fewer would fire at other times, so the whole rule goes.
    std::erase_if(settings.rules, [&](const Rule& rule) {
        return rule.thenActions.empty() || std::ranges::any_of(rule.premises, testsGone);
    });
}

} // namespace

void forgetElements(Scenario& scenario, const Ids& nodes, Ids links) {
    Network& network = scenario.network;
    for (const Link& link : network.links) {
        if (nodes.contains(link.from) || nodes.contains(link.to)) {
            links.insert(link.id);
        }
    }
    std::erase_if(network.nodes, [&](const Node& node) { return nodes.contains(node.id); });
    std::erase_if(network.links, [&](const Link& link) { return links.contains(link.id); });
    for (Note& note : network.notes) {
        if (nodes.contains(note.anchorNode)) {
            note.anchorNode.clear();
        }
    }
    forgetInBrief(scenario.brief, nodes, links);
    forgetInControls(network.settings, nodes, links);
}

void fitBriefToNodeTypes(Scenario& scenario) {
    Brief& brief = scenario.brief;
    Ids sources;
    for (const Node& node : scenario.network.nodes) {
        if (node.type == NodeType::Junction) {
            brief.sources.erase(node.id);
        } else {
            sources.insert(node.id);
        }
    }
    eraseKeys(brief.nodes, sources);
    for (Loading& loading : brief.loadings) {
        eraseKeys(loading.demands, sources);
        eraseKeys(loading.extraDemands, sources);
        eraseKeys(loading.nodes, sources);
        std::erase_if(loading.tanksRefill, [&](const std::string& id) {
            const Node* node = findById(scenario.network.nodes, id);
            return node != nullptr && node->type != NodeType::Tank;
        });
    }
    forgetPlaces(brief, sources, {});
}

} // namespace pipewright
