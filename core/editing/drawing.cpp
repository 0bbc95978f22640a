#include "editing/drawing.h"

#include "editing/brief_editing.h"
#include "editing/element_access.h"
#include "editing/usual_values.h"
#include "model/forgetting.h"
#include "model/geometry.h"
#include "model/units.h"
#include "model/uses.h"

#include <algorithm>
#include <limits>

namespace pipewright {
namespace {

/// The elevation of the nearest junction, which is the best guess there is.
double groundNear(const Network& network, Point position) {
    double ground = 0;
    double nearest = std::numeric_limits<double>::infinity();
    for (const Node& node : network.nodes) {
        if (node.type == NodeType::Junction && node.position && distance(*node.position, position) < nearest) {
            nearest = distance(*node.position, position);
            ground = node.elevation;
        }
    }
    return ground;
}

/// Gives a new link the bore and roughness of a pipe that it meets.
void takeAfterNeighbour(const Network& network, Link& link) {
    const auto meets = [&](const Link& other) {
        return other.type == LinkType::Pipe &&
               (other.from == link.from || other.to == link.from || other.from == link.to || other.to == link.to);
    };
    const auto neighbour = std::find_if(network.links.rbegin(), network.links.rend(), meets);
    const bool found = neighbour != network.links.rend();
    link.diameter = found ? neighbour->diameter : roundHeight(network, 0.15, 0.5);
    if (link.type == LinkType::Pipe) {
        link.roughness = found ? neighbour->roughness : usualRoughness(network.settings.hydraulics.formula);
    }
}

/// A one-point curve that carries all the demand, under the pump's own ID.
void addCurveFor(Network& network, Link& pump) {
    double demand = 0;
    for (const Node& node : network.nodes) {
        for (const Demand& each : node.demands) {
            demand += each.base;
        }
    }
    const double usualFlow =
        isUsCustomary(network.settings.flowUnit) ? 150 * cubicMetresPerSecond(FlowUnit::Gpm) : 0.01;
    pump.pump.headCurve = pump.id;
    network.curves.push_back({.id = pump.id,
                              .kind = CurveKind::PumpHead,
                              .points = {{demand > 0 ? demand : usualFlow, roundHeight(network, 30, 100)}}});
}

/// Controls name a height above the node, and only tanks have the levels that some rules ask for.
void adaptControlsToType(NetworkSettings& settings, const Node& before, const Node& after) {
    for (Control& control : settings.controls) {
        if (control.node == after.id) {
            control.level += before.elevation - after.elevation;
        }
    }
    if (before.type != NodeType::Tank) {
        return;
    }
    const auto needsTank = [&](const Premise& premise) {
        return premise.object == RuleObject::Node && premise.id == after.id &&
               (premise.variable == RuleVariable::Level || premise.variable == RuleVariable::FillTime ||
                premise.variable == RuleVariable::DrainTime);
    };
    std::erase_if(settings.rules, [&](const Rule& rule) { return std::ranges::any_of(rule.premises, needsTank); });
}

} // namespace

std::string addNode(Scenario& scenario, IdSource& ids, NodeType type, Point position) {
    Network& network = scenario.network;
    Node node{.id = ids.next(type), .type = type, .position = position, .elevation = groundNear(network, position)};
    if (type == NodeType::Reservoir) {
        node.elevation += roundHeight(network, 50, 160);
    } else if (type == NodeType::Tank) {
        node.elevation += roundHeight(network, 40, 130);
        node.tank = usualTank(network);
    }
    network.nodes.push_back(std::move(node));
    return network.nodes.back().id;
}

std::string addLink(Scenario& scenario, IdSource& ids, LinkType type, const std::string& from, const std::string& to,
                    std::vector<Point> bends) {
    Network& network = scenario.network;
    if (&existing(network.nodes, from) == &existing(network.nodes, to)) {
        throw InputError("A link must join two different nodes.");
    }
    Link link{.id = ids.next(type), .type = type, .from = from, .to = to, .vertices = std::move(bends)};
    if (type == LinkType::Pump) {
        addCurveFor(network, link);
    } else {
        takeAfterNeighbour(network, link);
    }
    if (type == LinkType::Pipe) {
        link.length = drawnLength(pathOf(network, link), typicalMetresPerUnit(network));
        link.lengthFollowsDrawing = network.settings.map.metresPerUnit.has_value();
    } else if (type == LinkType::Valve) {
        link.status = LinkStatus::Active;
        link.valve.setting = isUsCustomary(network.settings.flowUnit) ? 45 * kMetresPerPsi : 30;
    }
    network.links.push_back(std::move(link));
    if (type == LinkType::Pipe && !scenario.brief.catalogs.empty()) {
        declareNew(scenario, {network.links.back().id});
    }
    return network.links.back().id;
}

std::string addNote(Scenario& scenario, IdSource& ids, std::string text, Point position) {
    scenario.network.notes.push_back({.id = ids.next("N"), .text = std::move(text), .position = position});
    return scenario.network.notes.back().id;
}

void reconnect(Scenario& scenario, const std::string& link, LinkEnd end, const std::string& node) {
    Link& moved = existing(scenario.network.links, link);
    if (existing(scenario.network.nodes, node).id == (end == LinkEnd::From ? moved.to : moved.from)) {
        throw InputError("Both ends of " + link + " would be at " + node + ".");
    }
    (end == LinkEnd::From ? moved.from : moved.to) = node;
    scenario.brief.startFlows.clear(); // They no longer balance at the nodes.
}

void reverseLink(Scenario& scenario, const std::string& link) {
    Link& turned = existing(scenario.network.links, link);
    std::swap(turned.from, turned.to);
    std::reverse(turned.vertices.begin(), turned.vertices.end());
    if (const auto flow = scenario.brief.startFlows.find(link); flow != scenario.brief.startFlows.end()) {
        flow->second = -flow->second;
    }
}

void changeNodeType(Scenario& scenario, const std::string& node, NodeType type) {
    Node& changed = existing(scenario.network.nodes, node);
    const Node before = changed;
    if (before.type == type) {
        return;
    }
    changed = {.id = before.id,
               .type = type,
               .position = before.position,
               .elevation = before.elevation,
               .tag = before.tag,
               .comment = before.comment};
    if (type == NodeType::Tank) {
        changed.tank = usualTank(scenario.network);
    }
    if (type != NodeType::Junction && before.type != NodeType::Junction) {
        changed.elevation += waterLevel(before) - waterLevel(changed);
    }
    fitBriefToNodeTypes(scenario);
    adaptControlsToType(scenario.network.settings, before, changed);
}

void moveElements(Network& network, const std::vector<ElementRef>& elements, Point offset) {
    const std::set<std::string> nodes = nodesTouchedBy(network, elements);
    const std::set<std::string> notes = idsOfKind(elements, ElementKind::Note);
    for (Node& node : network.nodes) {
        if (node.position && nodes.contains(node.id)) {
            node.position = *node.position + offset;
        }
    }
    for (Link& link : network.links) {
        if (nodes.contains(link.from) && nodes.contains(link.to)) {
            for (Point& bend : link.vertices) {
                bend = bend + offset;
            }
        }
    }
    for (Note& note : network.notes) {
        if (notes.contains(note.id) || nodes.contains(note.anchorNode)) {
            note.position = note.position + offset;
        }
    }
}

void removeElements(Scenario& scenario, const std::vector<ElementRef>& elements) {
    Network& network = scenario.network;
    std::set<std::string> ownCurves; // Those that came with their pumps.
    for (const Link& link : network.links) {
        if (link.pump.headCurve == link.id) {
            ownCurves.insert(link.id);
        }
    }
    forgetElements(scenario, idsOfKind(elements, ElementKind::Node), idsOfKind(elements, ElementKind::Link));
    const std::set<std::string> used = usedCurves(network);
    std::erase_if(network.curves,
                  [&](const Curve& curve) { return ownCurves.contains(curve.id) && !used.contains(curve.id); });
    const std::set<std::string> notes = idsOfKind(elements, ElementKind::Note);
    std::erase_if(network.notes, [&](const Note& note) { return notes.contains(note.id); });
}

} // namespace pipewright
