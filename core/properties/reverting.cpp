#include "properties/reverting.h"

#include "editing/brief_editing.h"

namespace pipewright {
namespace {

template <class Map> void revertEntry(Map& own, const Map& base, const std::string& id) {
    if (const auto found = base.find(id); found != base.end()) {
        own[id] = found->second;
    } else {
        own.erase(id);
    }
}

template <class Map> bool entryDiffers(const Map& own, const Map& base, const std::string& id) {
    const auto a = own.find(id);
    const auto b = base.find(id);
    return (a == own.end()) != (b == base.end()) || (a != own.end() && a->second != b->second);
}

/// Setting these properties changes more than they show, or rounds what it stores.
void finishNodeRevert(std::string_view key, Scenario& scenario, const Scenario& base, Counterparts element) {
    Node& node = scenario.network.nodes[element.own];
    const Node& original = base.network.nodes[element.base];
    if (key == "emitter") {
        node.emitter = original.emitter;
    } else if (key == "designed") {
        revertEntry(scenario.brief.sources, base.brief.sources, node.id);
    } else if (original.demands.empty() && node.demands == std::vector<Demand>(1)) {
        node.demands.clear();
    }
}

void finishLinkRevert(std::string_view key, Scenario& scenario, const Scenario& base, Counterparts element) {
    Link& link = scenario.network.links[element.own];
    const Link& original = base.network.links[element.base];
    auto& pumps = scenario.brief.pumps;
    if (key == "length") {
        link.lengthFollowsDrawing = original.lengthFollowsDrawing;
    } else if (key == "valve_type") {
        link.valve = original.valve;
    } else if (key == "action") {
        setPipeRule(scenario.brief, link.id, base.brief.ruleFor(link.id));
    } else if (key == "designed") {
        revertEntry(pumps, base.brief.pumps, link.id);
    } else if (key == "impeller") {
        pumps.at(link.id).impeller = base.brief.pumps.at(link.id).impeller;
    } else if (key == "power_cost") {
        pumps.at(link.id).costPerWatt = base.brief.pumps.at(link.id).costPerWatt;
    } else if (key == "energy_cost") {
        pumps.at(link.id).energyCostPerFlowAndHead = base.brief.pumps.at(link.id).energyCostPerFlowAndHead;
    }
}

} // namespace

void revertProperty(const Property& property, Scenario& scenario, const Scenario& base, Counterparts element) {
    if (!property.appliesTo(scenario, element.own) || !property.appliesTo(base, element.base)) {
        return;
    }
    const PropertyValue value = property.get(base, element.base);
    if (property.kind == PropertyKind::Choice) {
        setProperty(property, scenario, element.own, value);
    } else {
        property.set(scenario, element.own, value);
    }
    if (kindOf(property.types.front()) == ElementKind::Node) {
        finishNodeRevert(property.key, scenario, base, element);
    } else {
        finishLinkRevert(property.key, scenario, base, element);
    }
}

void revertNode(Scenario& scenario, const Scenario& base, Counterparts node) {
    const Node& original = base.network.nodes[node.base];
    scenario.network.nodes[node.own] = original;
    revertEntry(scenario.brief.nodes, base.brief.nodes, original.id);
    revertEntry(scenario.brief.sources, base.brief.sources, original.id);
}

void revertLink(Scenario& scenario, const Scenario& base, Counterparts link) {
    const Link& original = base.network.links[link.base];
    Link& own = scenario.network.links[link.own];
    for (const auto end : {&Link::from, &Link::to}) {
        if (own.*end != original.*end && findById(scenario.network.nodes, original.*end) == nullptr) {
            throw InputError("In the base, " + original.id + " ends at " + original.*end +
                             ", which this variant lacks.");
        }
    }
    own = original;
    revertEntry(scenario.brief.pipes, base.brief.pipes, original.id);
    revertEntry(scenario.brief.pumps, base.brief.pumps, original.id);
}

bool nodeDiffers(const Scenario& scenario, const Scenario& base, Counterparts node) {
    const Node& own = scenario.network.nodes[node.own];
    return own != base.network.nodes[node.base] || entryDiffers(scenario.brief.nodes, base.brief.nodes, own.id) ||
           entryDiffers(scenario.brief.sources, base.brief.sources, own.id);
}

bool linkDiffers(const Scenario& scenario, const Scenario& base, Counterparts link) {
    const Link& own = scenario.network.links[link.own];
    return own != base.network.links[link.base] || entryDiffers(scenario.brief.pipes, base.brief.pipes, own.id) ||
           entryDiffers(scenario.brief.pumps, base.brief.pumps, own.id);
}

} // namespace pipewright
