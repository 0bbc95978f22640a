#pragma once

#include "model/scenario.h"

#include <functional>
#include <set>

// The places where a scenario refers to an element or to shared data by its ID or name, whether or not it has that.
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

using IdChange = std::function<void(std::string&)>;

/// These call `change` with each element's own ID and with each place that can name one, even where that is empty.
/// They leave out the default pattern and the kept sections.
void changeNodeIds(Network& network, const IdChange& change);
void changeLinkIds(Network& network, const IdChange& change);
void changePatternIds(Network& network, const IdChange& change);
/// Only in the controls and rules.
void changeNodeIdsInControls(NetworkSettings& settings, const IdChange& change);

std::set<std::string> usedCurves(const Network& network);
/// Not the default pattern, which need not exist.
std::set<std::string> usedPatterns(const Network& network);
std::set<std::string> usedCatalogs(const Brief& brief);

} // namespace pipewright
