#pragma once

#include "model/network.h"

namespace pipewright {

enum class PressureUnit { Psi, Metres, Kilopascals, Bar, Feet };

/// EPANET 2.3 reads more than 2.2, and no longer applies the specific gravity to pressures in metres.
enum class EpanetVersion { V22, V23 };

/// The size of one unit of a file in the model's units.
struct InpUnit {
    double size = 1;

    double read(double fileValue) const;
    std::string write(double modelValue) const;
};

struct CurveUnits {
    InpUnit x;
    InpUnit y;
};

struct InpUnits {
    InpUnit length;
    InpUnit diameter;
    InpUnit roughness;
    InpUnit flow;
    InpUnit pressure;
    InpUnit emitter;
    InpUnit volume;
    InpUnit power;

    /// The units that the window shows, in which pressure is head whatever the specific gravity.
    static InpUnits shown(const NetworkSettings& settings);
    static InpUnits inFile(const NetworkSettings& settings, PressureUnit pressureUnit, EpanetVersion version);

    InpUnit setting(const Link& link) const;
    /// Of a control's level: pressure at a junction, and water level elsewhere.
    InpUnit level(const Node& node) const { return node.type == NodeType::Junction ? pressure : length; }
    CurveUnits curve(CurveKind kind) const;
};

PressureUnit usualPressureUnit(FlowUnit flowUnit);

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

/// The word by which EPANET's editor marks a curve's kind in the comment above it. Empty for Generic.
std::string_view curveLabel(CurveKind kind);

} // namespace pipewright
