#include "model/forgetting.h"

#include <algorithm>

namespace pipewright {
namespace {

using Ids = std::set<std::string>;

template <class Map> void eraseKeys(Map& map, const Ids& ids) {
    std::erase_if(map, [&](const auto& item) { return ids.contains(item.first); });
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
    }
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
    for (const Node& node : scenario.network.nodes) {
        if (node.type == NodeType::Junction) {
            brief.sources.erase(node.id);
            continue;
        }
        brief.nodes.erase(node.id);
        for (Loading& loading : brief.loadings) {
            loading.demands.erase(node.id);
            loading.extraDemands.erase(node.id);
            loading.nodes.erase(node.id);
        }
    }
}

} // namespace pipewright
