#include "editing/brief_editing.h"
#include "editing/economics.h"
#include "editing/usual_values.h"
#include "properties/property_builders.h"

#include <cmath>

namespace pipewright {
namespace property_table {
namespace {

const PipeRule& pipeRuleAt(const Scenario& scenario, std::size_t pipe) {
    return scenario.brief.ruleFor(scenario.network.links[pipe].id);
}

void addToDesignGroup(std::vector<Property>& table, std::vector<ElementType> types, Property property) {
    property.types = std::move(types);
    property.group = PropertyGroup::Design;
    table.push_back(std::move(property));
}

Property nodeLimitProperty(std::string_view key, const char* name, Limit PressureLimits::*member, double lifted) {
    return {.key = key,
            .name = name,
            .help = translate("Property", "Blank takes the brief's limit, and \"none\" lifts it at this junction."),
            .quantity = Quantity::Pressure,
            .mayBeBlank = true,
            .isLimit = true,
            .get =
                [member](const Scenario& scenario, std::size_t node) {
                    const auto own = scenario.brief.nodes.find(scenario.network.nodes[node].id);
                    return own == scenario.brief.nodes.end() ? PropertyValue() : numberOrBlank(own->second.*member);
                },
            .set =
                [member, lifted](Scenario& scenario, std::size_t node, const PropertyValue& value) {
                    const std::string& id = scenario.network.nodes[node].id;
                    PressureLimits& limits = scenario.brief.nodes[id];
                    const Limit limit = numberIn(value);
                    limits.*member = limit && std::isinf(*limit) ? lifted : limit;
                    if (limits == PressureLimits{}) {
                        scenario.brief.nodes.erase(id);
                    }
                }};
}

/// A setter that changes a copy of the pipe's rule.
template <class Change> auto changingPipeRule(Change change) {
    return [change](Scenario& scenario, std::size_t pipe, const PropertyValue& value) {
        PipeRule rule = pipeRuleAt(scenario, pipe);
        change(rule, value, scenario.network.links[pipe]);
        setPipeRule(scenario.brief, scenario.network.links[pipe].id, std::move(rule));
    };
}

void addPipeRuleProperties(std::vector<Property>& table) {
    addToDesignGroup(
        table, {ElementType::Pipe},
        {.key = "action",
         .name = translate("Property", "Rule"),
         .help = translate("Property", "A new pipe is sized, and an optional one may also be left out. An existing "
                                       "pipe stays as it is. One to upgrade may be relined or given a parallel pipe."),
         .kind = PropertyKind::Choice,
         .choices = [](const Scenario&) { return pipeActionChoices(); },
         .get =
             [](const Scenario& s, std::size_t i) {
                 return keyAt(pipeActionChoices(), static_cast<std::size_t>(pipeRuleAt(s, i).action));
             },
         .set = changingPipeRule([](PipeRule& rule, const PropertyValue& value, const Link&) {
             rule.action = static_cast<PipeAction>(positionOf(pipeActionChoices(), value));
         })});
    addToDesignGroup(
        table, {ElementType::Pipe},
        {.key = "catalog",
         .name = translate("Property", "Catalog"),
         .kind = PropertyKind::Choice,
         .choices =
             [](const Scenario& scenario) {
                 std::vector<Choice> choices;
                 for (const auto& [name, sizes] : scenario.brief.catalogs) {
                     choices.push_back({name});
                 }
                 return choices;
             },
         .condition = [](const Scenario& s, std::size_t i) { return pipeRuleAt(s, i).action != PipeAction::Keep; },
         .get = [](const Scenario& s, std::size_t i) { return pipeRuleAt(s, i).catalog; },
         .set =
             [](Scenario& scenario, std::size_t pipe, const PropertyValue& value) {
                 PipeRule rule = pipeRuleAt(scenario, pipe);
                 setRuleCatalog(scenario.brief, rule, std::get<std::string>(value));
                 setPipeRule(scenario.brief, scenario.network.links[pipe].id, std::move(rule));
             }});
    addToDesignGroup(
        table, {ElementType::Pipe},
        {.key = "group",
         .name = translate("Property", "Group"),
         .help = translate("Property", "Pipes with the same name here get the same choice and size."),
         .kind = PropertyKind::Text,
         .condition = [](const Scenario& s, std::size_t i) { return pipeRuleAt(s, i).action != PipeAction::Keep; },
         .get = [](const Scenario& s, std::size_t i) { return pipeRuleAt(s, i).group; },
         .set = changingPipeRule([](PipeRule& rule, const PropertyValue& value, const Link&) {
             rule.group = std::get<std::string>(value);
         })});
}

void addReliningProperties(std::vector<Property>& table) {
    addToDesignGroup(
        table, {ElementType::Pipe},
        {.key = "reline_cost",
         .name = translate("Property", "Relining price"),
         .help = translate("Property", "Blank if the pipe cannot be relined."),
         .quantity = Quantity::CostPerLength,
         .range = kNotNegative,
         .mayBeBlank = true,
         .condition = [](const Scenario& s, std::size_t i) { return pipeRuleAt(s, i).action == PipeAction::Upgrade; },
         .get =
             [](const Scenario& scenario, std::size_t pipe) {
                 const std::optional<Relining>& reline = pipeRuleAt(scenario, pipe).reline;
                 return reline ? PropertyValue(reline->costPerMetre) : PropertyValue();
             },
         .set = changingPipeRule([](PipeRule& rule, const PropertyValue& value, const Link& pipe) {
             const std::optional<double> price = numberIn(value);
             const double roughness = rule.reline ? rule.reline->roughness : pipe.roughness;
             rule.reline = price ? std::optional(Relining{roughness, *price}) : std::nullopt;
         })});
    addToDesignGroup(
        table, {ElementType::Pipe},
        {.key = "reline_roughness",
         .name = translate("Property", "Relined roughness"),
         .quantity = Quantity::SandRoughness,
         .range = kPositive,
         .condition = [](const Scenario& s, std::size_t i) { return pipeRuleAt(s, i).reline.has_value(); },
         .get = [](const Scenario& s, std::size_t i) { return pipeRuleAt(s, i).reline.value_or(Relining{}).roughness; },
         .set = changingPipeRule([](PipeRule& rule, const PropertyValue& value, const Link&) {
             rule.reline = Relining{std::get<double>(value), rule.reline.value_or(Relining{}).costPerMetre};
         })});
}

bool isDesignedPump(const Scenario& scenario, std::size_t pump) {
    return scenario.brief.pumps.contains(scenario.network.links[pump].id);
}

bool hasImpellerModel(const Scenario& scenario, std::size_t pump) {
    return isDesignedPump(scenario, pump) && scenario.brief.pumps.at(scenario.network.links[pump].id).impeller;
}

void setPumpDesigned(Scenario& scenario, std::size_t pump, const PropertyValue& value) {
    Brief& brief = scenario.brief;
    const std::string& id = scenario.network.links[pump].id;
    if (!std::get<bool>(value)) {
        brief.pumps.erase(id);
        return;
    }

    brief.pumps.try_emplace(id,
                            PumpRule{.minHead = roundHeight(scenario.network, 5, 10),
                                     .maxHead = roundHeight(scenario.network, 100, 300),
                                     .energyCostPerFlowAndHead = brief.economics ? energyCostOf(*brief.economics) : 0});
}

/// The energy cost is typed for one unit of the flow and the head that are shown.
double energyCostScale(const Network& network) {
    const FlowUnit unit = network.settings.flowUnit;
    return cubicMetresPerSecond(unit) / unitOf(Quantity::Head, unit).factor;
}

double powerCostScale(const Network& network) {
    return 1 / unitOf(Quantity::Power, network.settings.flowUnit).factor;
}

void addPumpRuleProperties(std::vector<Property>& table) {
    const auto add = [&](Property property, auto member) {
        property.condition = isDesignedPump;
        addToDesignGroup(table, {ElementType::Pump},
                         stored(
                             std::move(property), [member](auto& scenario, std::size_t pump) -> auto& {
                                 return scenario.brief.pumps.at(scenario.network.links[pump].id).*member;
                             }));
    };
    const auto addPrice = [&](Property property, double PumpRule::*member, double (*scale)(const Network&)) {
        property.range = kNotNegative;
        property.condition = isDesignedPump;
        property.get = [=](const Scenario& s, std::size_t i) {
            return s.brief.pumps.at(s.network.links[i].id).*member * scale(s.network);
        };
        property.set = [=](Scenario& s, std::size_t i, const PropertyValue& value) {
            s.brief.pumps.at(s.network.links[i].id).*member = std::get<double>(value) / scale(s.network);
        };
        addToDesignGroup(table, {ElementType::Pump}, std::move(property));
    };
    addToDesignGroup(table, {ElementType::Pump},
                     {.key = "designed",
                      .name = translate("Property", "Choose head"),
                      .help = translate("Property", "Design chooses this pump's head, in place of its curve."),
                      .kind = PropertyKind::Flag,
                      .get = isDesignedPump,
                      .set = setPumpDesigned});
    add({.key = "min_head",
         .name = translate("Property", "Lowest head"),
         .quantity = Quantity::Head,
         .range = kNotNegative},
        &PumpRule::minHead);
    add({.key = "max_head",
         .name = translate("Property", "Highest head"),
         .quantity = Quantity::Head,
         .range = kPositive},
        &PumpRule::maxHead);
    add({.key = "duty_flow",
         .name = translate("Property", "Fixed flow"),
         .help = translate("Property", "Blank lets the network decide the flow."),
         .quantity = Quantity::Flow,
         .range = kPositive},
        &PumpRule::flow);
    addPrice({.key = "power_cost",
              .name = translate("Property", "Capital cost"),
              .help = translate("Property", "The pump's price for each unit of water power.")},
             &PumpRule::costPerWatt, powerCostScale);
    addPrice({.key = "energy_cost",
              .name = translate("Property", "Energy cost"),
              .help = translate("Property", "For each unit of flow and of head. The brief's economics derive it.")},
             &PumpRule::energyCostPerFlowAndHead, energyCostScale);
}

void setImpellerModel(Scenario& scenario, std::size_t pump, const PropertyValue& value) {
    std::optional<Impeller>& impeller = scenario.brief.pumps.at(scenario.network.links[pump].id).impeller;
    if (!std::get<bool>(value)) {
        impeller.reset();
    } else if (!impeller) {
        impeller = Impeller{.headCoefficient = 38.88}; // That of the pump in Kessler and Shamir's example.
    }
}

void addImpellerProperties(std::vector<Property>& table) {
    const auto add = [&](Property property, auto member) {
        property.condition = hasImpellerModel;
        addToDesignGroup(table, {ElementType::Pump},
                         stored(
                             std::move(property), [member](auto& scenario, std::size_t pump) -> auto& {
                                 return scenario.brief.pumps.at(scenario.network.links[pump].id).impeller.value().*
                                        member;
                             }));
    };
    addToDesignGroup(table, {ElementType::Pump},
                     {.key = "impeller",
                      .name = translate("Property", "Size impeller"),
                      .help = translate("Property", "Derives the impeller's diameter from the duty, and prices it."),
                      .kind = PropertyKind::Flag,
                      .condition = isDesignedPump,
                      .get = hasImpellerModel,
                      .set = setImpellerModel});
    add({.key = "head_coefficient",
         .name = translate("Property", "Head coefficient"),
         .help = translate("Property", "Head = coefficient · flow² / diameter⁴, in m, m³/s and m."),
         .range = kPositive},
        &Impeller::headCoefficient);
    const char* costLaw = translate("Property", "Price = coefficient · diameter ^ exponent, with the diameter in m.");
    add({.key = "cost_coefficient",
         .name = translate("Property", "Cost coefficient"),
         .help = costLaw,
         .range = kNotNegative},
        &Impeller::costCoefficient);
    add({.key = "cost_exponent", .name = translate("Property", "Cost exponent"), .help = costLaw, .range = kPositive},
        &Impeller::costExponent);
    add({.key = "specific_speed",
         .name = translate("Property", "Specific speed"),
         .help = translate("Property", "n·√Q / (g·H)^¾ with n in revolutions a second: about 0.03 to 0.25 for a radial "
                                       "pump. It gives the rotational speed."),
         .range = kPositive},
        &Impeller::specificSpeed);
}

bool isDesignedSource(const Scenario& scenario, std::size_t source) {
    return scenario.brief.sources.contains(scenario.network.nodes[source].id);
}

void setSourceDesigned(Scenario& scenario, std::size_t source, const PropertyValue& value) {
    const Node& node = scenario.network.nodes[source];
    if (!std::get<bool>(value)) {
        scenario.brief.sources.erase(node.id);
        return;
    }
    const double rise = roundHeight(scenario.network, 30, 100);
    scenario.brief.sources.try_emplace(node.id, SourceRule{waterLevel(node), waterLevel(node) + rise});
}

void addSourceRuleProperties(std::vector<Property>& table) {
    const std::vector<ElementType> sources{ElementType::Reservoir, ElementType::Tank};
    const auto add = [&](Property property, double SourceRule::*member) {
        property.condition = isDesignedSource;
        addToDesignGroup(table, sources,
                         stored(
                             std::move(property), [member](auto& scenario, std::size_t node) -> auto& {
                                 return scenario.brief.sources.at(scenario.network.nodes[node].id).*member;
                             }));
    };
    addToDesignGroup(table, sources,
                     {.key = "designed",
                      .name = translate("Property", "Choose level"),
                      .help = translate("Property", "Design chooses how high the water stands here."),
                      .kind = PropertyKind::Flag,
                      .get = isDesignedSource,
                      .set = setSourceDesigned});
    const char* datum = translate("Property", "Of the water's surface, above the same datum as elevations.");
    add({.key = "min_head", .name = translate("Property", "Lowest level"), .help = datum, .quantity = Quantity::Head},
        &SourceRule::minHead);
    add({.key = "max_head", .name = translate("Property", "Highest level"), .help = datum, .quantity = Quantity::Head},
        &SourceRule::maxHead);
    add({.key = "raise_cost",
         .name = translate("Property", "Cost of raising"),
         .help = translate("Property", "For each unit of height above the lowest level."),
         .quantity = Quantity::CostPerLength,
         .range = kNotNegative},
        &SourceRule::costPerMetre);
}

} // namespace

void addDesignProperties(std::vector<Property>& table) {
    addToDesignGroup(table, {ElementType::Junction},
                     nodeLimitProperty("min_pressure", translate("Property", "Min. pressure"),
                                       &PressureLimits::minPressure, Range{}.low));
    addToDesignGroup(table, {ElementType::Junction},
                     nodeLimitProperty("max_pressure", translate("Property", "Max. pressure"),
                                       &PressureLimits::maxPressure, Range{}.high));
    addPipeRuleProperties(table);
    addReliningProperties(table);
    addPumpRuleProperties(table);
    addImpellerProperties(table);
    addSourceRuleProperties(table);
}

} // namespace property_table

std::vector<Choice> pipeActionChoices() {
    using property_table::translate;
    return {{"size", translate("Property", "New")},
            {"keep", translate("Property", "Existing")},
            {"optional", translate("Property", "Optional")},
            {"upgrade", translate("Property", "To upgrade")}};
}

} // namespace pipewright
