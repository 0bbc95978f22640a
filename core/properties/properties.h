#pragma once

#include "model/scenario.h"
#include "model/units.h"

#include <functional>
#include <limits>
#include <variant>

// The one description of what can be typed for a node or link: each value's name, unit and range, and where the
// scenario keeps it. The inspector, tables and imports all read it. An element is given by its position in the
// network's nodes or links.
namespace pipewright {

enum class ElementType { Junction, Reservoir, Tank, Pipe, Pump, Valve };

ElementType typeOf(const Node& node);
ElementType typeOf(const Link& link);
ElementKind kindOf(ElementType type);

/// A Number is a double in model units, a Flag a bool, Text a string, and a Choice the key of one of its choices.
/// Nothing (monostate) is a number that is left blank.
enum class PropertyKind { Number, Flag, Text, Choice };
using PropertyValue = std::variant<std::monostate, double, bool, std::string>;

inline PropertyValue numberOrBlank(std::optional<double> number) {
    return number ? PropertyValue(*number) : PropertyValue();
}

inline std::optional<double> numberIn(const PropertyValue& value) {
    const double* number = std::get_if<double>(&value);
    return number ? std::optional(*number) : std::nullopt;
}

/// Design properties are kept in the brief, and the others in the network.
enum class PropertyGroup { Main, Design, More };

struct Range {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
    bool excludesLow = false;

    constexpr bool contains(double value) const { return (excludesLow ? value > low : value >= low) && value <= high; }
};

constexpr Range kNotNegative{.low = 0};
constexpr Range kPositive{.low = 0, .excludesLow = true};

struct Choice {
    std::string key;
    const char* name = nullptr; // To be translated. Null where the key is the user's own text, such as a curve's ID.
};

/// `name`, `help` and the names of choices are English, to be translated in this context.
constexpr const char* kPropertyContext = "Property";

struct Property {
    std::string_view key;
    const char* name = "";
    const char* help = "";
    std::vector<ElementType> types;
    PropertyKind kind = PropertyKind::Number;
    PropertyGroup group = PropertyGroup::Main;
    Quantity quantity = Quantity::Number; // Read it through quantityOf(), as roughness follows the formula.
    Range range;
    bool mayBeBlank = false;
    bool isLimit = false; // Blank inherits the general limit, and an infinite value lifts it.
    std::function<std::vector<Choice>(const Scenario&)> choices;
    std::function<bool(const Scenario&, std::size_t)> condition; // Empty if every element of `types` has it.
    std::function<PropertyValue(const Scenario&, std::size_t)> get;
    std::function<void(Scenario&, std::size_t, const PropertyValue&)> set; // Unchecked: see setProperty().

    bool isFor(ElementType type) const;
    /// Whether it means anything for this element as it now is: only a flow control valve has a flow setting.
    bool appliesTo(const Scenario& scenario, std::size_t element) const;
};

/// In the order in which to show them. IDs, types and a link's ends are not among them.
const std::vector<Property>& properties();
std::vector<const Property*> propertiesOf(ElementType type);
/// Null if the type has none with this key.
const Property* findProperty(ElementType type, std::string_view key);

Quantity quantityOf(const Property& property, const Network& network);

/// Sets a value, or throws an InputError such as "Diameter must be above 0 mm."
void setProperty(const Property& property, Scenario& scenario, std::size_t element, const PropertyValue& value);

/// The choices of PipeAction, in its order.
std::vector<Choice> pipeActionChoices();
/// None, and then each pattern.
std::vector<Choice> patternChoices(const Scenario& scenario);

} // namespace pipewright
