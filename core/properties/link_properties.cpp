#include "model/valves.h"
#include "properties/property_builders.h"

namespace pipewright::property_table {
namespace {

/// In the order of LinkStatus.
std::vector<Choice> openOrClosed(const Scenario& /*scenario*/) {
    return {{"open", translate("Property", "Open")}, {"closed", translate("Property", "Closed")}};
}

std::vector<Choice> valveStatuses(const Scenario& /*scenario*/) {
    return {{"open", translate("Property", "Fixed open")},
            {"closed", translate("Property", "Closed")},
            {"active", translate("Property", "Active")}};
}

std::vector<Choice> valveTypeChoices(const Scenario& /*scenario*/) {
    return {{"prv", translate("Property", "Pressure reducing")}, {"psv", translate("Property", "Pressure sustaining")},
            {"pbv", translate("Property", "Pressure breaker")},  {"fcv", translate("Property", "Flow control")},
            {"tcv", translate("Property", "Throttle control")},  {"gpv", translate("Property", "General purpose")}};
}

Property lengthProperty() {
    Property length = stored({.key = "length",
                              .name = translate("Property", "Length"),
                              .types = {ElementType::Pipe},
                              .quantity = Quantity::Length,
                              .range = kPositive},
                             ofLink(&Link::length));
    length.set = [](Scenario& scenario, std::size_t pipe, const PropertyValue& value) {
        scenario.network.links[pipe].length = std::get<double>(value);
        scenario.network.links[pipe].lengthFollowsDrawing = false;
    };
    return length;
}

void addPipeProperties(std::vector<Property>& table) {
    table.push_back(lengthProperty());
    table.push_back(stored({.key = "diameter",
                            .name = translate("Property", "Diameter"),
                            .help = translate("Property", "The bore."),
                            .types = {ElementType::Pipe, ElementType::Valve},
                            .quantity = Quantity::Diameter,
                            .range = kPositive},
                           ofLink(&Link::diameter)));
    table.push_back(stored({.key = "roughness",
                            .name = translate("Property", "Roughness"),
                            .help = translate("Property", "Hazen-Williams C, the height of the wall's roughness or "
                                                          "Manning's n, by the head-loss formula."),
                            .types = {ElementType::Pipe},
                            .quantity = Quantity::SandRoughness,
                            .range = kPositive},
                           ofLink(&Link::roughness)));
    table.push_back(stored({.key = "minor_loss",
                            .name = translate("Property", "Minor loss"),
                            .help = translate("Property", "The loss coefficient K of bends and fittings."),
                            .types = {ElementType::Pipe, ElementType::Valve},
                            .group = PropertyGroup::More,
                            .range = kNotNegative},
                           ofLink(&Link::minorLoss)));
    table.push_back(stored({.key = "check_valve",
                            .name = translate("Property", "Check valve"),
                            .help = translate("Property", "Water may flow only from the first node to the second."),
                            .types = {ElementType::Pipe},
                            .group = PropertyGroup::More},
                           ofLink(&Link::checkValve)));
}

void addPumpProperties(std::vector<Property>& table) {
    const auto add = [&](Property property, auto member) {
        property.types = {ElementType::Pump};
        table.push_back(stored(std::move(property), ofLink(&Link::pump, member)));
    };
    add({.key = "head_curve",
         .name = translate("Property", "Head curve"),
         .choices = curveChoices(CurveKind::PumpHead)},
        &Pump::headCurve);
    add({.key = "power",
         .name = translate("Property", "Power"),
         .help = translate("Property", "The constant water power of a pump that has no curve."),
         .quantity = Quantity::Power,
         .range = kNotNegative,
         .condition = [](const Scenario& s, std::size_t i) { return s.network.links[i].pump.headCurve.empty(); }},
        &Pump::power);
    add({.key = "speed", .name = translate("Property", "Relative speed"), .range = kNotNegative}, &Pump::speed);
    add({.key = "speed_pattern",
         .name = translate("Property", "Speed pattern"),
         .group = PropertyGroup::More,
         .choices = patternChoices},
        &Pump::speedPattern);
    add({.key = "efficiency_curve",
         .name = translate("Property", "Efficiency curve"),
         .group = PropertyGroup::More,
         .choices = curveChoices(CurveKind::Efficiency)},
        &Pump::efficiencyCurve);
    add({.key = "energy_price",
         .name = translate("Property", "Price per kWh"),
         .help = translate("Property", "For simulations over time. Blank takes the network's price."),
         .group = PropertyGroup::More,
         .range = kNotNegative},
        &Pump::pricePerKwh);
    add({.key = "price_pattern",
         .name = translate("Property", "Price pattern"),
         .group = PropertyGroup::More,
         .choices = patternChoices},
        &Pump::pricePattern);
}

Property valveTypeProperty() {
    Property type = stored({.key = "valve_type",
                            .name = translate("Property", "Valve type"),
                            .types = {ElementType::Valve},
                            .choices = valveTypeChoices},
                           ofLink(&Link::valve, &Valve::type));
    type.set = [](Scenario& scenario, std::size_t link, const PropertyValue& value) {
        Valve& valve = scenario.network.links[link].valve;
        const auto chosen = static_cast<ValveType>(positionOf(valveTypeChoices(scenario), value));
        // 30 m of pressure must not become 30 m³/s.
        if (settingQuantity(chosen) != settingQuantity(valve.type)) {
            valve.setting = 0;
        }
        if (chosen != ValveType::Gpv) {
            valve.curve.clear();
        }
        valve.type = chosen;
    };
    return type;
}

void addValveProperties(std::vector<Property>& table) {
    table.push_back(valveTypeProperty());
    const auto setting = [&](std::string_view key, const char* name, Quantity quantity, Range range) {
        const auto hasIt = [quantity](const Scenario& scenario, std::size_t link) {
            const ValveType type = scenario.network.links[link].valve.type;
            return type != ValveType::Gpv && settingQuantity(type) == quantity;
        };
        table.push_back(stored({.key = key,
                                .name = name,
                                .types = {ElementType::Valve},
                                .quantity = quantity,
                                .range = range,
                                .condition = hasIt},
                               ofLink(&Link::valve, &Valve::setting)));
    };
    setting("pressure_setting", translate("Property", "Set pressure"), Quantity::Pressure, {});
    setting("flow_setting", translate("Property", "Set flow"), Quantity::Flow, kNotNegative);
    setting("loss_setting", translate("Property", "Loss coefficient"), Quantity::Number, kNotNegative);
    table.push_back(stored(
        {.key = "loss_curve",
         .name = translate("Property", "Head-loss curve"),
         .types = {ElementType::Valve},
         .choices = curveChoices(CurveKind::HeadLoss),
         .condition = [](const Scenario& s, std::size_t i) { return s.network.links[i].valve.type == ValveType::Gpv; }},
        ofLink(&Link::valve, &Valve::curve)));
    table.push_back(stored({.key = "status",
                            .name = translate("Property", "Status"),
                            .types = {ElementType::Valve},
                            .choices = valveStatuses},
                           ofLink(&Link::status)));
}

} // namespace

void addLinkProperties(std::vector<Property>& table) {
    addPipeProperties(table);
    addPumpProperties(table);
    addValveProperties(table);
    table.push_back(stored({.key = "status",
                            .name = translate("Property", "Status"),
                            .types = {ElementType::Pipe, ElementType::Pump},
                            .group = PropertyGroup::More,
                            .choices = openOrClosed},
                           ofLink(&Link::status)));

    const std::vector<ElementType> links{ElementType::Pipe, ElementType::Pump, ElementType::Valve};
    table.push_back(
        stored({.key = "tag", .name = translate("Property", "Tag"), .types = links, .group = PropertyGroup::More},
               ofLink(&Link::tag)));
    table.push_back(stored(
        {.key = "comment", .name = translate("Property", "Description"), .types = links, .group = PropertyGroup::More},
        ofLink(&Link::comment)));
}

} // namespace pipewright::property_table
