#include "targets/parameters.h"

#include "model/naming.h"
#include "model/valves.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <fmt/format.h>
#include <numeric>

namespace pipewright {
namespace {

struct ParameterTraits {
    std::string_view label;
    std::string_view ofElement;
    std::string_view element;
    Quantity quantity = Quantity::Number;
    std::pair<double, double> range{0, HUGE_VAL};
};

const ParameterTraits& traitsOf(Parameter parameter) {
    static constexpr std::array<ParameterTraits, 10> kTraits{
        {{"diameter", "diameter", "pipe", Quantity::Diameter, {1e-3, 20}},
         {"length", "length", "pipe", Quantity::Length, {1e-3, 1e7}},
         {"roughness", "roughness", "pipe", Quantity::Number, {1e-7, 500}},
         {"minor loss", "minor loss", "pipe"},
         {"pump speed", "speed", "pump", Quantity::Number, {1e-2, 10}},
         {"pump head", "head", "pump", Quantity::Head, {1e-3, 1e4}},
         {"pump power", "power", "pump", Quantity::Power, {1e-3, 1e9}},
         {"source level", "level", "source", Quantity::Head, {-1e5, 1e5}},
         {"valve setting", "setting", "valve"},
         {"demand", "demand", "junction", Quantity::Flow}}};
    return kTraits[static_cast<int>(parameter)];
}

/// The member of a link that holds a parameter, or null for one that is more than a number.
auto* memberOf(auto& link, Parameter parameter) {
    const std::array members{&link.diameter, &link.length, &link.roughness, &link.minorLoss, &link.pump.speed};
    return parameter == Parameter::ValveSetting ? &link.valve.setting
           : parameter <= Parameter::PumpSpeed  ? members[static_cast<int>(parameter)]
                                                : nullptr;
}

double totalBaseDemand(const Node& node) {
    return std::accumulate(node.demands.begin(), node.demands.end(), 0.0,
                           [](double sum, const Demand& demand) { return sum + demand.base; });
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
    if (link.type == LinkType::Valve) {
        return parameter == Parameter::ValveSetting && link.valve.type != ValveType::Gpv;
    }
    return traitsOf(parameter).element == (link.type == LinkType::Pipe ? "pipe" : "pump");
}

double storedValue(const Network& network, Parameter parameter, int element) {
    if (kindOf(parameter) == ElementKind::Node) {
        const Node& node = network.nodes[element];
        return parameter == Parameter::Demand ? totalBaseDemand(node) : waterLevel(node);
    }
    const Link& link = network.links[element];
    if (const double* member = memberOf(link, parameter)) {
        return *member;
    }
    return parameter == Parameter::PumpPower && link.pump.headCurve.empty() ? link.pump.power : 0;
}

void setParameter(Network& network, Parameter parameter, int element, double value, double dutyFlow) {
    if (kindOf(parameter) == ElementKind::Node) {
        (parameter == Parameter::Demand ? setTotalBaseDemand : setWaterLevel)(network.nodes[element], value);
    } else if (Link& link = network.links[element]; parameter == Parameter::PumpHead) {
        setDutyCurve(network, link, {dutyFlow, value});
    } else if (parameter == Parameter::PumpPower) {
        setPumpRating(link.pump, {}, value);
    } else {
        *memberOf(link, parameter) = value;
        link.lengthFollowsDrawing = link.lengthFollowsDrawing && parameter != Parameter::Length;
    }
}

std::pair<double, double> physicalRange(Parameter parameter, HeadLossFormula formula) {
    const bool isHazenWilliamsC = parameter == Parameter::Roughness && formula == HeadLossFormula::HazenWilliams;
    return {isHazenWilliamsC ? 1 : traitsOf(parameter).range.first, traitsOf(parameter).range.second};
}

Quantity quantityOf(const Unknown& unknown, const Network& network) {
    if (unknown.asFactor) {
        return Quantity::Number;
    }
    if (unknown.parameter == Parameter::ValveSetting) {
        return settingQuantity(*findById(network.links, unknown.elements.front()));
    }
    return unknown.parameter == Parameter::Roughness ? roughnessQuantity(network.settings.hydraulics.formula)
                                                     : traitsOf(unknown.parameter).quantity;
}

Quantity quantityOf(TargetQuantity quantity) {
    return std::array{Quantity::Head, Quantity::Pressure, Quantity::Flow,
                      Quantity::Velocity}[static_cast<int>(quantity)];
}

std::string_view labelOf(Parameter parameter) {
    return traitsOf(parameter).label;
}

std::string_view labelOf(TargetQuantity quantity) {
    return std::array{"head", "pressure", "flow", "velocity"}[static_cast<int>(quantity)];
}

std::string describe(const Unknown& unknown) {
    constexpr std::size_t kMostNamed = 3;
    const ParameterTraits& words = traitsOf(unknown.parameter);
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
