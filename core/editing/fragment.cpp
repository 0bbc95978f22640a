#include "editing/fragment.h"

#include "editing/brief_editing.h"
#include "editing/element_access.h"
#include "editing/renaming.h"
#include "editing/roughness.h"
#include "model/forgetting.h"
#include "model/geometry.h"
#include "model/naming.h"
#include "model/uses.h"

#include <algorithm>
#include <span>

namespace pipewright {
namespace {

void dropUnusedData(Network& network) {
    const std::set<std::string> curves = usedCurves(network);
    const std::set<std::string> patterns = usedPatterns(network);
    std::erase_if(network.curves, [&](const Curve& curve) { return !curves.contains(curve.id); });
    std::erase_if(network.patterns, [&](const Pattern& pattern) { return !patterns.contains(pattern.id); });
}

/// Moves the drawing to `centre`, at its true size where both maps have a scale.
void placeDrawing(Network& fragment, const MapSettings& map, Point centre) {
    const std::optional<double> ownScale = fragment.settings.map.metresPerUnit;
    const double factor = ownScale && map.metresPerUnit ? *ownScale / *map.metresPerUnit : 1;
    const Point middle = extentOf(fragment).value_or(MapExtent{}).centre();
    const auto place = [&](Point& point) { point = centre + (point - middle) * factor; };
    for (Node& node : fragment.nodes) {
        node.position = node.position.value_or(middle);
        place(*node.position);
    }
    for (Link& link : fragment.links) {
        for (Point& bend : link.vertices) {
            place(bend);
        }
        link.lengthFollowsDrawing = link.lengthFollowsDrawing && ownScale && map.metresPerUnit;
    }
    for (Note& note : fragment.notes) {
        place(note.position);
    }
}

/// Shares a curve or pattern that the target has just so, and brings any other under a free ID.
template <class Data>
void bringData(std::vector<Data>& target, std::vector<Data>& own, ElementKind kind, Scenario& fragment, IdSource& ids) {
    for (const Data& data : own) {
        const Data* same = findById(target, data.id);
        if (same != nullptr && *same == data) {
            continue;
        }
        std::string id;
        do {
            id = ids.next(kind == ElementKind::Curve ? "C" : "PAT");
        } while (findById(own, id) != nullptr);
        renameInScenario(fragment, {kind, data.id}, id);
        target.push_back(data);
    }
}

using NewIds = std::map<std::string, std::string>;

template <class Value>
void bringEntries(std::map<std::string, Value>& target, const std::map<std::string, Value>& own, const NewIds& newIds) {
    for (const auto& [id, value] : own) {
        if (const auto renamed = newIds.find(id); renamed != newIds.end()) {
            target[renamed->second] = value;
        }
    }
}

/// The clipboard may hold any text, so what names an element that did not come along is left out.
void bringControls(NetworkSettings& target, NetworkSettings own, const NewIds& nodes, const NewIds& links) {
    const auto follow = [](const NewIds& newIds, std::string& id) {
        const auto renamed = newIds.find(id);
        id = renamed != newIds.end() ? renamed->second : "";
        return renamed != newIds.end();
    };
    for (Control& control : own.controls) {
        if (follow(links, control.action.link) && (control.node.empty() || follow(nodes, control.node))) {
            target.controls.push_back(std::move(control));
        }
    }
    const auto followAction = [&](LinkAction& action) { return follow(links, action.link); };
    const auto followPremise = [&](Premise& premise) {
        return premise.object == RuleObject::System ||
               follow(premise.object == RuleObject::Node ? nodes : links, premise.id);
    };
    for (Rule& rule : own.rules) {
        if (std::ranges::all_of(rule.premises, followPremise) && std::ranges::all_of(rule.thenActions, followAction) &&
            std::ranges::all_of(rule.elseActions, followAction)) {
            rule.id = unusedId(rule.id, [&](const std::string& id) { return findById(target.rules, id) != nullptr; });
            target.rules.push_back(std::move(rule));
        }
    }
}

void bringBrief(Brief& target, Brief own, const NewIds& nodes, const NewIds& links) {
    for (auto& [id, rule] : own.pipes) {
        const auto catalog = own.catalogs.find(rule.catalog);
        if (catalog != own.catalogs.end() && target.catalogs.insert(*catalog).first->second != catalog->second) {
            // The target's catalog of that name may lack the sizes, so the nearest ones take their place.
            const Brief both{.catalogs = {{"", catalog->second}, *target.catalogs.find(catalog->first)}};
            rule.catalog.clear();
            setRuleCatalog(both, rule, catalog->first);
        }
    }
    bringEntries(target.pipes, own.pipes, links);
    bringEntries(target.pumps, own.pumps, links);
    bringEntries(target.nodes, own.nodes, nodes);
    bringEntries(target.sources, own.sources, nodes);
    for (Loading& loading : target.loadings) {
        if (const auto same = std::ranges::find(own.loadings, loading.name, &Loading::name);
            same != own.loadings.end()) {
            bringEntries(loading.demands, same->demands, nodes);
            bringEntries(loading.extraDemands, same->extraDemands, nodes);
            bringEntries(loading.nodes, same->nodes, nodes);
        }
    }
}

} // namespace

Scenario copyFragment(const Scenario& scenario, const std::vector<ElementRef>& elements) {
    const std::set<std::string> picked = idsOfKind(elements, ElementKind::Node);
    const std::set<std::string> pickedLinks = idsOfKind(elements, ElementKind::Link);
    const std::set<std::string> notes = idsOfKind(elements, ElementKind::Note);
    const std::set<std::string> needed = nodesTouchedBy(scenario.network, elements);
    std::set<std::string> otherNodes;
    std::set<std::string> otherLinks;
    for (const Node& node : scenario.network.nodes) {
        if (!needed.contains(node.id)) {
            otherNodes.insert(node.id);
        }
    }
    for (const Link& link : scenario.network.links) {
        if (!pickedLinks.contains(link.id) && !(picked.contains(link.from) && picked.contains(link.to))) {
            otherLinks.insert(link.id);
        }
    }
    Scenario fragment = scenario;
    forgetElements(fragment, otherNodes, std::move(otherLinks));
    std::erase_if(fragment.network.notes, [&](const Note& note) { return !notes.contains(note.id); });

    const NetworkSettings settings = std::move(fragment.network.settings);
    fragment.network.settings = {.flowUnit = settings.flowUnit,
                                 .hydraulics = settings.hydraulics,
                                 .controls = settings.controls,
                                 .rules = settings.rules,
                                 .map = {.metresPerUnit = settings.map.metresPerUnit}};
    dropUnusedData(fragment.network);
    return fragment;
}

std::vector<ElementRef> pasteFragment(Scenario& scenario, IdSource& ids, Scenario fragment, Point centre) {
    Network& target = scenario.network;
    Network& own = fragment.network;
    placeDrawing(own, target.settings.map, centre);
    changeFormula(fragment, target.settings.hydraulics.formula);
    bringData(target.curves, own.curves, ElementKind::Curve, fragment, ids);
    bringData(target.patterns, own.patterns, ElementKind::Pattern, fragment, ids);

    std::vector<ElementRef> added;
    NewIds nodes;
    NewIds links;
    for (Node& node : own.nodes) {
        node.id = nodes[node.id] = ids.next(node.type);
        added.push_back({ElementKind::Node, node.id});
        target.nodes.push_back(std::move(node));
    }

    for (Link& link : own.links) {
        if (!nodes.contains(link.from) || !nodes.contains(link.to)) {
            continue;
        }
        link.id = links[link.id] = ids.next(link.type);
        link.from = nodes[link.from];
        link.to = nodes[link.to];

        added.push_back({ElementKind::Link, link.id});
        target.links.push_back(std::move(link));
    }
    for (Note& note : own.notes) {
        note.id = ids.next("N");
        note.anchorNode = nodes.contains(note.anchorNode) ? nodes[note.anchorNode] : "";
        added.push_back({ElementKind::Note, note.id});
        target.notes.push_back(std::move(note));
    }
    bringControls(target.settings, std::move(own.settings), nodes, links);
    bringBrief(scenario.brief, std::move(fragment.brief), nodes, links);
    std::vector<std::string> unruled;
    for (const Link& link : std::span(target.links).last(links.size())) {
        if (link.type == LinkType::Pipe && !scenario.brief.pipes.contains(link.id)) {
            unruled.push_back(link.id);
        }
    }
    if (!scenario.brief.catalogs.empty()) {
        declareNew(scenario, unruled);
    }
    return added;
}

} // namespace pipewright
