#pragma once

#include "model/controls.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Quantities are in metres, seconds, m³/s and watts unless a comment says otherwise.
// Elements name one another by ID, and an empty ID means none.
namespace pipewright {

struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

enum class NodeType { Junction, Reservoir, Tank };

struct Demand {
    double base = 0;
    std::string pattern; // Empty takes the default pattern.
    std::string category;
    bool operator==(const Demand&) const = default;
};

/// Levels are measured from the node's elevation.
struct Tank {
    double initialLevel = 0;
    double minLevel = 0;
    double maxLevel = 0;
    double diameter = 0;
    double minVolume = 0;
    std::string volumeCurve;
    bool canOverflow = false;
    bool operator==(const Tank&) const = default;
};

struct Node {
    std::string id;
    NodeType type = NodeType::Junction;
    std::optional<Point> position; // Map units, y upwards.
    double elevation = 0;          // For a reservoir, its water level.
    std::vector<Demand> demands;
    double emitter = 0; // m³/s at one metre of pressure head.
    std::string headPattern;
    Tank tank;
    std::string tag;
    std::string comment;
    bool operator==(const Node&) const = default;
};

enum class LinkType { Pipe, Pump, Valve };
enum class ValveType { Prv, Psv, Pbv, Fcv, Tcv, Gpv };

struct Pump {
    std::string headCurve;
    double power = 0; // Constant water power, used when there is no curve.
    double speed = 1;
    std::string speedPattern;
    std::string efficiencyCurve;
    std::optional<double> pricePerKwh;
    std::string pricePattern;
    bool operator==(const Pump&) const = default;
};

struct Valve {
    ValveType type = ValveType::Prv;
    double setting = 0; // Pressure head, flow or loss coefficient, by type.
    std::string curve;
    bool operator==(const Valve&) const = default;
};

struct Link {
    std::string id;
    LinkType type = LinkType::Pipe;
    std::string from;
    std::string to;
    std::vector<Point> vertices;
    double length = 0;
    bool lengthFollowsDrawing = false;
    double diameter = 0;
    double roughness = 0; // Hazen-Williams C, Manning's n, or Darcy-Weisbach millimetres.
    double minorLoss = 0;
    bool checkValve = false;
    LinkStatus status = LinkStatus::Open; // A valve obeys its setting only when Active.
    Pump pump;
    Valve valve;
    std::string tag;
    std::string comment;
    bool operator==(const Link&) const = default;
};

/// The kind fixes the axes: flow and head, flow and percent, or level and volume.
/// A Generic curve has no known use, so its numbers stay as they were read.
enum class CurveKind { Generic, PumpHead, Efficiency, HeadLoss, Volume };

struct Curve {
    std::string id;
    CurveKind kind = CurveKind::Generic;
    std::vector<Point> points;
    std::string comment;
    bool operator==(const Curve&) const = default;
};

struct Pattern {
    std::string id;
    std::vector<double> factors;
    std::string comment;
    bool operator==(const Pattern&) const = default;
};

/// Text on the map.
struct Note {
    std::string id;
    std::string text;
    Point position;
    std::string anchorNode;
    bool operator==(const Note&) const = default;
};

enum class FlowUnit { Cfs, Gpm, Mgd, Imgd, Afd, Lps, Lpm, Mld, Cmh, Cmd, Cms };
enum class HeadLossFormula { HazenWilliams, DarcyWeisbach, ChezyManning };

struct HydraulicOptions {
    HeadLossFormula formula = HeadLossFormula::HazenWilliams;
    double specificGravity = 1;
    double relativeViscosity = 1;
    std::string defaultPattern = "1"; // Need not exist.
    double demandMultiplier = 1;
    double emitterExponent = 0.5;
    bool emitterBackflow = true;
    bool pressureDriven = false;
    double minimumPressure = 0;
    double requiredPressure = 0.1;
    double pressureExponent = 0.5;
    int statusCheckFrequency = 2;
    int lastStatusCheck = 10;
    double dampLimit = 0;
    bool operator==(const HydraulicOptions&) const = default;
};

struct Times {
    Seconds duration = 0;
    Seconds hydraulicStep = 3600;
    Seconds patternStep = 3600;
    Seconds patternStart = 0;
    Seconds reportStep = 3600;
    Seconds reportStart = 0;
    Seconds ruleStep = 0; // Zero takes a tenth of the hydraulic step.
    Seconds startClockTime = 0;
    bool operator==(const Times&) const = default;
};

struct EnergyOptions {
    double efficiencyPercent = 75;
    double pricePerKwh = 0;
    std::string pricePattern;
    double demandChargePerKw = 0;
    bool operator==(const EnergyOptions&) const = default;
};

struct Backdrop {
    std::string imageFile;
    Point lowerLeft;
    Point upperRight;
    bool operator==(const Backdrop&) const = default;
};

struct MapSettings {
    std::optional<double> metresPerUnit; // Unknown for a schematic map.
    std::string coordinateSystem;        // WKT, where the network came from GIS data.
    std::optional<Backdrop> backdrop;
    bool operator==(const MapSettings&) const = default;
};

/// Lines of an EPANET section that Pipewright does not use, kept so that they go back out.
struct KeptSection {
    std::string name;
    std::vector<std::string> lines;
    bool operator==(const KeptSection&) const = default;
};

struct NetworkSettings {
    std::string title;
    FlowUnit flowUnit = FlowUnit::Lps; // For display and export; it also picks SI or US units.
    HydraulicOptions hydraulics;
    Times times;
    EnergyOptions energy;
    std::vector<Control> controls;
    std::vector<Rule> rules;
    MapSettings map;
    std::vector<KeptSection> keptSections;
    bool operator==(const NetworkSettings&) const = default;
};

struct Network {
    NetworkSettings settings;
    std::vector<Node> nodes;
    std::vector<Link> links;
    std::vector<Curve> curves;
    std::vector<Pattern> patterns;
    std::vector<Note> notes;
    bool operator==(const Network&) const = default;
};

/// The element with this ID, or null. For many look-ups, use NetworkIndex.
template <class Elements> auto* findById(Elements& elements, std::string_view id) {
    for (auto& element : elements) {
        if (element.id == id) {
            return &element;
        }
    }
    return decltype(elements.data()){};
}

/// The level of a reservoir or tank at the start, before any head pattern.
inline double waterLevel(const Node& source) {
    return source.elevation + (source.type == NodeType::Tank ? source.tank.initialLevel : 0);
}

} // namespace pipewright
