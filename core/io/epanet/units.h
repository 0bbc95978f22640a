#pragma once

#include "model/network.h"
#include "model/units.h"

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

    /// Of a curve's axis or a setting.
    InpUnit of(Quantity quantity) const;
    InpUnit setting(const Link& link) const;
    /// Of a control's level: pressure at a junction, and water level elsewhere.
    InpUnit level(const Node& node) const { return node.type == NodeType::Junction ? pressure : length; }
    CurveUnits curve(CurveKind kind) const;
};

PressureUnit usualPressureUnit(FlowUnit flowUnit);

/// The word by which EPANET's editor marks a curve's kind in the comment above it. Empty for Generic.
std::string_view curveLabel(CurveKind kind);

} // namespace pipewright
