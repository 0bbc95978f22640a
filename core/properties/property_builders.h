#pragma once

#include "properties/properties.h"

// The shorthand in which the property table is written.
namespace pipewright::property_table {

/// Marks text for Qt's lupdate, which knows this name. The window does the translating.
constexpr const char* translate(const char* /*context*/, const char* text) {
    return text;
}

template <class Value> constexpr PropertyKind kindOfValue() {
    if constexpr (std::is_same_v<Value, bool>) {
        return PropertyKind::Flag;
    } else if constexpr (std::is_same_v<Value, std::string>) {
        return PropertyKind::Text;
    } else {
        return std::is_enum_v<Value> ? PropertyKind::Choice : PropertyKind::Number;
    }
}

/// The key of the choice at an enumerator's position, and back.
std::string keyAt(const std::vector<Choice>& choices, std::size_t position);
std::size_t positionOf(const std::vector<Choice>& choices, const PropertyValue& key);

/// Completes a property that is one stored value. `at(scenario, element)` returns a reference to that value.
template <class At> Property stored(Property property, At at) {
    using Value = std::remove_cvref_t<std::invoke_result_t<At, const Scenario&, std::size_t>>;
    property.kind = property.choices ? PropertyKind::Choice : kindOfValue<Value>();
    if constexpr (std::is_enum_v<Value>) {
        property.get = [at, choices = property.choices](const Scenario& s, std::size_t i) {
            return keyAt(choices(s), static_cast<std::size_t>(at(s, i)));
        };
        property.set = [at, choices = property.choices](Scenario& s, std::size_t i, const PropertyValue& value) {
            at(s, i) = static_cast<Value>(positionOf(choices(s), value));
        };
    } else if constexpr (std::is_same_v<Value, std::optional<double>>) {
        property.mayBeBlank = true;
        property.get = [at](const Scenario& s, std::size_t i) { return numberOrBlank(at(s, i)); };
        property.set = [at](Scenario& s, std::size_t i, const PropertyValue& value) { at(s, i) = numberIn(value); };
    } else {
        property.get = [at](const Scenario& s, std::size_t i) { return at(s, i); };
        property.set = [at](Scenario& s, std::size_t i, const PropertyValue& v) { at(s, i) = std::get<Value>(v); };
    }
    return property;
}

/// Accessors for stored(), from a path of members such as (&Node::tank, &Tank::diameter).
template <class... Members> auto ofNode(Members... path) {
    return [=](auto& scenario, std::size_t i) -> auto& {
        return (scenario.network.nodes[i].*....*path);
    };
}

template <class... Members> auto ofLink(Members... path) {
    return [=](auto& scenario, std::size_t i) -> auto& {
        return (scenario.network.links[i].*....*path);
    };
}

std::function<std::vector<Choice>(const Scenario&)> curveChoices(CurveKind kind);

void addNodeProperties(std::vector<Property>& table);
void addLinkProperties(std::vector<Property>& table);
void addDesignProperties(std::vector<Property>& table);

} // namespace pipewright::property_table
