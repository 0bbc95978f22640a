#include "hydraulics/steady/hydraulic_model.h"

#include "model/units.h"

namespace pipewright {
namespace {

LinkKind kindOf(const Link& link) {
    if (link.type == LinkType::Pipe) {
        return link.checkValve ? LinkKind::CheckValve : LinkKind::Pipe;
    }
    if (link.type == LinkType::Pump) {
        return LinkKind::Pump;
    }
    switch (link.valve.type) {
    case ValveType::Prv:
        return LinkKind::Prv;
    case ValveType::Psv:
        return LinkKind::Psv;
    case ValveType::Fcv:
        return LinkKind::Fcv;
    case ValveType::Gpv:
        return LinkKind::Gpv;
    case ValveType::Pbv:
    case ValveType::Tcv:
        break;
    }
    return LinkKind::Throttle;
}

} // namespace

LinkCommand commandOf(const LinkAction& action, const Network& network, const NetworkIndex& index) {
    const int link = index.link(action.link);
    const Link& target = network.links[link];
    const LinkKind kind = kindOf(target);
    const bool open = action.setting ? *action.setting > 0 : action.status != LinkStatus::Closed;
    const LinkStatus status = open ? LinkStatus::Open : LinkStatus::Closed;
    if (kind == LinkKind::Pump) {
        return {link, status, action.setting.value_or(open ? 1 : 0)};
    }
    if (!isPipe(kind) && kind != LinkKind::Gpv && (action.setting || action.status == LinkStatus::Active)) {
        return {link, LinkStatus::Active, action.setting.value_or(target.valve.setting)};
    }
    return {link, status, std::nullopt};
}

HydraulicModel::HydraulicModel(const Network& network, const NetworkIndex& index)
    : options(network.settings.hydraulics), topology(network, index), elimination(topology),
      elevations(topology.nodeCount()), kinds(topology.linkCount()), startFlows(topology.linkCount()),
      lawOfLink(topology.linkCount(), kNone), isSwitched(topology.linkCount()) {
    for (int node = 0; node < topology.nodeCount(); ++node) {
        elevations[node] = network.nodes[node].elevation;
    }
    const auto isTank = [&](int node) { return topology.isSource(node) && network.nodes[node].type == NodeType::Tank; };
    for (int k = 0; k < topology.linkCount(); ++k) {
        const Link& link = network.links[k];
        const LinkKind kind = kinds[k] = kindOf(link);
        if (kind == LinkKind::Pump) {
            lawOfLink[k] = static_cast<int>(pumps.size());
            pumps.push_back(k);
        } else {
            startFlows[k] = boreArea(link.diameter) * kMetresPerFoot; // A foot a second, as EPANET starts.
        }
        if (link.type == LinkType::Valve) {
            lawOfLink[k] = static_cast<int>(valves.size());
            valves.push_back(k);
            valveLaws.emplace_back(network, link);
        }
        if (kind == LinkKind::Prv || kind == LinkKind::Psv) {
            pressureValves.push_back(k);
        }
        const auto [from, to] = topology.ends(k);
        if (kind == LinkKind::CheckValve || kind == LinkKind::Pump || kind == LinkKind::Fcv || isTank(from) ||
            isTank(to)) {
            selfActingLinks.push_back(k);
        }
    }
    for (const Control& control : network.settings.controls) {
        const bool above = control.trigger == ControlTrigger::Above;
        if (!control.enabled || (!above && control.trigger != ControlTrigger::Below)) {
            continue;
        }
        if (const int node = index.node(control.node); !topology.isSource(node)) {
            switches.push_back(
                {node, elevations[node] + control.level, above, commandOf(control.action, network, index)});
            isSwitched[switches.back().command.link] = 1;
        }
    }
}

} // namespace pipewright
