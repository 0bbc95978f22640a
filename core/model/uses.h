#pragma once

#include "model/scenario.h"

#include <set>

// The IDs and names of the shared data that a scenario's elements refer to, whether or not it has that data.
namespace pipewright {

/// Calls `visit` with each curve ID that an element names, and the kind of curve that this makes it.
template <class AnyNetwork, class Visitor> void forEachCurveUse(AnyNetwork& network, Visitor&& visit) {
    const auto use = [&](auto& id, bool applies, CurveKind kind) {
        if (applies && !id.empty()) {
            visit(id, kind);
        }
    };
    for (auto& link : network.links) {
        use(link.pump.headCurve, link.type == LinkType::Pump, CurveKind::PumpHead);
        use(link.pump.efficiencyCurve, link.type == LinkType::Pump, CurveKind::Efficiency);
        use(link.valve.curve, link.type == LinkType::Valve && link.valve.type == ValveType::Gpv, CurveKind::HeadLoss);
    }
    for (auto& node : network.nodes) {
        use(node.tank.volumeCurve, node.type == NodeType::Tank, CurveKind::Volume);
    }
}

std::set<std::string> usedCurves(const Network& network);
/// Not the default pattern, which need not exist.
std::set<std::string> usedPatterns(const Network& network);
std::set<std::string> usedCatalogs(const Brief& brief);

} // namespace pipewright
