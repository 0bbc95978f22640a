#include "targets/parameters.h"

#include "model/naming.h"
#include "model/valves.h"

#include <algorithm>
#include <array>
#include <fmt/format.h>

namespace pipewright {
namespace {

struct ParameterWords {
    std::string_view label;
    std::string_view ofElement;
    std::string_view element;
};

constexpr std::array<ParameterWords, 10> kParameterWords{{{"diameter", "diameter", "pipe"},
                                                          {"length", "length", "pipe"},
                                                          {"roughness", "roughness", "pipe"},
                                                          {"minor loss", "minor loss", "pipe"},
                                                          {"pump speed", "speed", "pump"},
                                                          {"pump head", "head", "pump"},
                                                          {"pump power", "power", "pump"},
                                                          {"source level", "level", "source"},
                                                          {"valve setting", "setting", "valve"},
                                                          {"demand", "demand", "junction"}}};

double totalBaseDemand(const Node& node) {
    double total = 0;
    for (const Demand& demand : node.demands) {
        total += demand.base;
    }
    return total;
}

/// The categories keep their proportions.
void setTotalBaseDemand(Node& node, double total) {
    if (const double before = totalBaseDemand(node); before != 0) {
        for (Demand& demand : node.demands) {
            demand.base *= total / before;
        }
        return;
    }
    node.demands.resize(std::max<std::size_t>(node.demands.size(), 1));
    node.demands.front().base += total;
}

void setWaterLevel(Node& source, double level) {
    const double depth = level - source.elevation;
    if (source.type == NodeType::Tank && depth > source.tank.minLevel && depth < source.tank.maxLevel) {
        source.tank.initialLevel = depth;
    } else {
        source.elevation += level - waterLevel(source);
    }
}

void setPumpRating(Pump& pump, std::string curve, double power) {
    pump.headCurve = std::move(curve);
    pump.power = power;
    pump.speed = 1;
    pump.speedPattern.clear();
}

/// The pump's own curve may be a maker's data or shared, so it is left as it is.
void setDutyCurve(Network& network, Link& pump, Point duty) {
    const std::string wish = pump.id + "-solved";
    const bool isOurs = pump.pump.headCurve.starts_with(wish) &&
                        std::ranges::count(network.links, pump.pump.headCurve,
                                           [](const Link& link) { return link.pump.headCurve; }) == 1;
    const auto isTaken = [&](const std::string& id) { return findById(network.curves, id) != nullptr; };
    const std::string id = isOurs ? pump.pump.headCurve : unusedId(wish, isTaken);
    std::erase_if(network.curves, [&](const Curve& curve) { return curve.id == id; });
    network.curves.push_back({.id = id, .kind = CurveKind::PumpHead, .points = {duty}});
    setPumpRating(pump.pump, id, 0);
}

} // namespace

bool hasParameter(const Node& node, Parameter parameter) {
    return parameter == (node.type == NodeType::Junction ? Parameter::Demand : Parameter::SourceHead);
}

bool hasParameter(const Link& link, Parameter parameter) {
    switch (link.type) {
    case LinkType::Pipe:
        return parameter <= Parameter::MinorLoss;
    case LinkType::Pump:
        return parameter >= Parameter::PumpSpeed && parameter <= Parameter::PumpPower;
    case LinkType::Valve:
        break;
    }
    return parameter == Parameter::ValveSetting && link.valve.type != ValveType::Gpv;
}

double storedValue(const Network& network, Parameter parameter, int element) {
    switch (parameter) {
    case Parameter::Diameter:
        return network.links[element].diameter;
    case Parameter::Length:
        return network.links[element].length;
    case Parameter::Roughness:
        return network.links[element].roughness;
    case Parameter::MinorLoss:
        return network.links[element].minorLoss;
    case Parameter::PumpSpeed:
        return network.links[element].pump.speed;
    case Parameter::PumpPower:
        return network.links[element].pump.headCurve.empty() ? network.links[element].pump.power : 0;
    case Parameter::SourceHead:
        return waterLevel(network.nodes[element]);
    case Parameter::ValveSetting:
        return network.links[element].valve.setting;
    case Parameter::Demand:
        return totalBaseDemand(network.nodes[element]);
    case Parameter::PumpHead:
        break;
    }
    return 0;
}

void setParameter(Network& network, Parameter parameter, int element, double value, double dutyFlow) {
    switch (parameter) {
    case Parameter::Diameter:
        network.links[element].diameter = value;
        break;
    case Parameter::Length:
        network.links[element].length = value;
        network.links[element].lengthFollowsDrawing = false;
        break;
    case Parameter::Roughness:
        network.links[element].roughness = value;
        break;
    case Parameter::MinorLoss:
        network.links[element].minorLoss = value;
        break;
    case Parameter::PumpSpeed:
        network.links[element].pump.speed = value;
        break;
    case Parameter::PumpHead:
        setDutyCurve(network, network.links[element], {dutyFlow, value});
        break;
    case Parameter::PumpPower:
        setPumpRating(network.links[element].pump, {}, value);
        break;
    case Parameter::SourceHead:
        setWaterLevel(network.nodes[element], value);
        break;
    case Parameter::ValveSetting:
        network.links[element].valve.setting = value;
        break;
    case Parameter::Demand:
        setTotalBaseDemand(network.nodes[element], value);
        break;
    }
}

Quantity quantityOf(const Unknown& unknown, const Network& network) {
    if (unknown.asFactor) {
        return Quantity::Number;
    }
    switch (unknown.parameter) {
    case Parameter::Diameter:
        return Quantity::Diameter;
    case Parameter::Length:
        return Quantity::Length;
    case Parameter::Roughness:
        return roughnessQuantity(network.settings.hydraulics.formula);
    case Parameter::PumpHead:
    case Parameter::SourceHead:
        return Quantity::Head;
    case Parameter::PumpPower:
        return Quantity::Power;
    case Parameter::ValveSetting:
        return settingQuantity(findById(network.links, unknown.elements.front())->valve.type);
    case Parameter::Demand:
        return Quantity::Flow;
    case Parameter::MinorLoss:
    case Parameter::PumpSpeed:
        break;
    }
    return Quantity::Number;
}

Quantity quantityOf(TargetQuantity quantity) {
    return std::array{Quantity::Head, Quantity::Pressure, Quantity::Flow,
                      Quantity::Velocity}[static_cast<int>(quantity)];
}

std::string_view labelOf(Parameter parameter) {
    return kParameterWords[static_cast<int>(parameter)].label;
}

std::string_view labelOf(TargetQuantity quantity) {
    return std::array{"head", "pressure", "flow", "velocity"}[static_cast<int>(quantity)];
}

std::string describe(const Unknown& unknown) {
    constexpr std::size_t kMostNamed = 3;
    const ParameterWords& words = kParameterWords[static_cast<int>(unknown.parameter)];
    const std::vector<std::string>& ids = unknown.elements;
    const std::size_t named = std::min(ids.size(), kMostNamed);
    return fmt::format("the {}{} of {}{} {}{}", words.ofElement, unknown.asFactor ? " factor" : "", words.element,
                       ids.size() > 1 ? "s" : "", fmt::join(ids.begin(), ids.begin() + named, ", "),
                       ids.size() > named ? fmt::format(" and {} more", ids.size() - named) : "");
}

std::string describe(const Target& target) {
    return fmt::format("the {} {} {}{}", labelOf(target.quantity),
                       kindOf(target.quantity) == ElementKind::Node ? "at node" : "in link", target.element,
                       target.loading.empty() ? "" : fmt::format(R"( under loading "{}")", target.loading));
}

} // namespace pipewright
