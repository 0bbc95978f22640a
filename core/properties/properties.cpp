#include "properties/properties.h"

#include "properties/property_builders.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

void checkPropertyNumber(const Property& property, const Network& network, const PropertyValue& value) {
    if (property.mayBeBlank && std::holds_alternative<std::monostate>(value)) {
        return;
    }
    const double* number = std::get_if<double>(&value);
    if (!number || std::isnan(*number) || (std::isinf(*number) && !property.isLimit)) {
        throw InputError(fmt::format("{} must be a number.", property.name));
    }
    const Range& range = property.range;
    if (std::isinf(*number) || range.contains(*number)) {
        return;
    }
    const bool tooHigh = *number > range.high;
    const char* lowRelation = range.excludesLow ? "above" : "at least";
    throw InputError(fmt::format(
        "{} must be {} {}.", property.name, tooHigh ? "at most" : lowRelation,
        withUnit(tooHigh ? range.high : range.low, quantityOf(property, network), network.settings.flowUnit)));
}

void checkPropertyChoice(const Property& property, const Scenario& scenario, const std::string& key) {
    const std::vector<Choice> choices = property.choices(scenario);
    if (property_table::positionOf(choices, key) < choices.size()) {
        return;
    }
    std::string known;
    for (const Choice& choice : choices) {
        if (!choice.key.empty()) {
            known += (known.empty() ? " The choices are " : ", ") + choice.key;
        }
    }
    throw InputError(fmt::format("{} cannot be \"{}\".{}{}", property.name, key, known, known.empty() ? "" : "."));
}

} // namespace

namespace property_table {

std::string keyAt(const std::vector<Choice>& choices, std::size_t position) {
    return choices.at(std::min(position, choices.size() - 1)).key;
}

std::size_t positionOf(const std::vector<Choice>& choices, const PropertyValue& key) {
    return std::ranges::find(choices, std::get<std::string>(key), &Choice::key) - choices.begin();
}

std::function<std::vector<Choice>(const Scenario&)> curveChoices(CurveKind kind) {
    return [kind](const Scenario& scenario) {
        std::vector<Choice> choices{{"", translate("Property", "None")}};
        for (const Curve& curve : scenario.network.curves) {
            if (curve.kind == kind) {
                choices.push_back({curve.id});
            }
        }
        return choices;
    };
}

} // namespace property_table

std::vector<Choice> patternChoices(const Scenario& scenario) {
    std::vector<Choice> choices{{"", property_table::translate("Property", "None")}};
    for (const Pattern& pattern : scenario.network.patterns) {
        choices.push_back({pattern.id});
    }
    return choices;
}

ElementType typeOf(const Node& node) {
    return static_cast<ElementType>(node.type);
}

ElementType typeOf(const Link& link) {
    return static_cast<ElementType>(static_cast<int>(ElementType::Pipe) + static_cast<int>(link.type));
}

ElementKind kindOf(ElementType type) {
    return type < ElementType::Pipe ? ElementKind::Node : ElementKind::Link;
}

bool Property::isFor(ElementType type) const {
    return std::find(types.begin(), types.end(), type) != types.end();
}

bool Property::appliesTo(const Scenario& scenario, std::size_t element) const {
    const Network& network = scenario.network;
    const bool ofNodes = kindOf(types.front()) == ElementKind::Node;
    return isFor(ofNodes ? typeOf(network.nodes[element]) : typeOf(network.links[element])) &&
           (!condition || condition(scenario, element));
}

const std::vector<Property>& properties() {
    static const std::vector<Property> table = [] {
        std::vector<Property> all;
        property_table::addNodeProperties(all);
        property_table::addLinkProperties(all);
        property_table::addDesignProperties(all);
        std::stable_sort(all.begin(), all.end(), [](const auto& a, const auto& b) { return a.group < b.group; });
        return all;
    }();
    return table;
}

std::vector<const Property*> propertiesOf(ElementType type) {
    std::vector<const Property*> found;
    for (const Property& property : properties()) {
        if (property.isFor(type)) {
            found.push_back(&property);
        }
    }
    return found;
}

const Property* findProperty(ElementType type, std::string_view key) {
    for (const Property& property : properties()) {
        if (property.key == key && property.isFor(type)) {
            return &property;
        }
    }
    return nullptr;
}

Quantity quantityOf(const Property& property, const Network& network) {
    return property.quantity == Quantity::SandRoughness ? roughnessQuantity(network.settings.hydraulics.formula)
                                                        : property.quantity;
}

void setProperty(const Property& property, Scenario& scenario, std::size_t element, const PropertyValue& value) {
    if (property.kind == PropertyKind::Number) {
        checkPropertyNumber(property, scenario.network, value);
    } else if (property.kind == PropertyKind::Flag) {
        if (!std::holds_alternative<bool>(value)) {
            throw InputError(fmt::format("{} must be yes or no.", property.name));
        }
    } else if (!std::holds_alternative<std::string>(value)) {
        throw InputError(fmt::format("{} must be text.", property.name));
    } else if (property.kind == PropertyKind::Choice) {
        checkPropertyChoice(property, scenario, std::get<std::string>(value));
    }
    property.set(scenario, element, value);
}

} // namespace pipewright
