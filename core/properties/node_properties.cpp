#include "properties/property_builders.h"

#include <cmath>

namespace pipewright::property_table {
namespace {

/// A junction's first demand is the one that is typed in one field.
template <class Value> Property firstDemand(Property property, Value Demand::*member) {
    property.types = {ElementType::Junction};
    property.get = [member](const Scenario& scenario, std::size_t node) {
        const std::vector<Demand>& demands = scenario.network.nodes[node].demands;
        return demands.empty() ? Value{} : demands.front().*member;
    };
    property.set = [member](Scenario& scenario, std::size_t node, const PropertyValue& value) {
        std::vector<Demand>& demands = scenario.network.nodes[node].demands;
        if (demands.empty() && std::get<Value>(value) == Value{}) {
            return;
        }
        demands.resize(std::max<std::size_t>(demands.size(), 1));
        demands.front().*member = std::get<Value>(value);
    };
    return property;
}

/// The flow at one unit of the pressure that is shown, over the flow at one metre.
double emitterScale(const Network& network) {
    const double metres = 1 / unitOf(Quantity::Pressure, network.settings.flowUnit).factor;
    return std::pow(metres, network.settings.hydraulics.emitterExponent);
}

Property emitterProperty() {
    return {
        .key = "emitter",
        .name = translate("Property", "Emitter"),
        .help = translate("Property", "The outflow of a sprinkler or leak at 1 m of pressure, or 1 psi in US units."),
        .types = {ElementType::Junction},
        .group = PropertyGroup::More,
        .quantity = Quantity::Flow,
        .range = kNotNegative,
        .get = [](const Scenario& s, std::size_t i) { return s.network.nodes[i].emitter * emitterScale(s.network); },
        .set =
            [](Scenario& s, std::size_t i, const PropertyValue& value) {
                s.network.nodes[i].emitter = std::get<double>(value) / emitterScale(s.network);
            }};
}

void addJunctionProperties(std::vector<Property>& table) {
    table.push_back(
        firstDemand({.key = "demand",
                     .name = translate("Property", "Demand"),
                     .help = translate("Property", "The base demand of the first category. Negative for an inflow."),
                     .quantity = Quantity::Flow},
                    &Demand::base));
    table.push_back(firstDemand({.key = "pattern",
                                 .name = translate("Property", "Pattern"),
                                 .kind = PropertyKind::Choice,
                                 .choices =
                                     [](const Scenario& scenario) {
                                         std::vector<Choice> choices = patternChoices(scenario);
                                         choices.front().name = translate("Property", "Default");
                                         return choices;
                                     }},
                                &Demand::pattern));
    table.push_back(firstDemand({.key = "category",
                                 .name = translate("Property", "Category"),
                                 .help = translate("Property", "A label for the first demand."),
                                 .kind = PropertyKind::Text,
                                 .group = PropertyGroup::More},
                                &Demand::category));
    table.push_back(emitterProperty());
}

void addTankProperties(std::vector<Property>& table) {
    const auto level = [&](std::string_view key, const char* name, double Tank::*member) {
        table.push_back(stored({.key = key,
                                .name = name,
                                .help = translate("Property", "Measured from the tank's elevation."),
                                .types = {ElementType::Tank},
                                .quantity = Quantity::Head,
                                .range = kNotNegative},
                               ofNode(&Node::tank, member)));
    };
    level("initial_level", translate("Property", "Initial level"), &Tank::initialLevel);
    level("min_level", translate("Property", "Minimum level"), &Tank::minLevel);
    level("max_level", translate("Property", "Maximum level"), &Tank::maxLevel);
    table.push_back(stored({.key = "diameter",
                            .name = translate("Property", "Diameter"),
                            .types = {ElementType::Tank},
                            .quantity = Quantity::Length,
                            .range = kNotNegative},
                           ofNode(&Node::tank, &Tank::diameter)));
    table.push_back(stored({.key = "min_volume",
                            .name = translate("Property", "Minimum volume"),
                            .types = {ElementType::Tank},
                            .group = PropertyGroup::More,
                            .quantity = Quantity::Volume,
                            .range = kNotNegative},
                           ofNode(&Node::tank, &Tank::minVolume)));
    table.push_back(stored({.key = "volume_curve",
                            .name = translate("Property", "Volume curve"),
                            .help = translate("Property", "Volume against level, for a tank that is no cylinder."),
                            .types = {ElementType::Tank},
                            .group = PropertyGroup::More,
                            .choices = curveChoices(CurveKind::Volume)},
                           ofNode(&Node::tank, &Tank::volumeCurve)));
    table.push_back(stored({.key = "can_overflow",
                            .name = translate("Property", "Can overflow"),
                            .types = {ElementType::Tank},
                            .group = PropertyGroup::More},
                           ofNode(&Node::tank, &Tank::canOverflow)));
}

} // namespace

void addNodeProperties(std::vector<Property>& table) {
    table.push_back(stored({.key = "elevation",
                            .name = translate("Property", "Elevation"),
                            .types = {ElementType::Junction, ElementType::Tank},
                            .quantity = Quantity::Head},
                           ofNode(&Node::elevation)));
    table.push_back(stored({.key = "head",
                            .name = translate("Property", "Water level"),
                            .types = {ElementType::Reservoir},
                            .quantity = Quantity::Head},
                           ofNode(&Node::elevation)));
    table.push_back(stored({.key = "head_pattern",
                            .name = translate("Property", "Level pattern"),
                            .types = {ElementType::Reservoir},
                            .choices = patternChoices},
                           ofNode(&Node::headPattern)));
    addJunctionProperties(table);
    addTankProperties(table);

    const std::vector<ElementType> nodes{ElementType::Junction, ElementType::Reservoir, ElementType::Tank};
    table.push_back(
        stored({.key = "tag", .name = translate("Property", "Tag"), .types = nodes, .group = PropertyGroup::More},
               ofNode(&Node::tag)));
    table.push_back(stored(
        {.key = "comment", .name = translate("Property", "Description"), .types = nodes, .group = PropertyGroup::More},
        ofNode(&Node::comment)));
}

} // namespace pipewright::property_table
