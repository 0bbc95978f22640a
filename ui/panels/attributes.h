#pragma once

#include "forms/value_format.h"
#include "panels/element_view.h"

#include <array>

// The rows of the inspector and the columns of the tables: the property table, with what only the window knows
// added to it, namely IDs, the design and the results.
namespace pipewright {

/// What attributes write to: a copy of the active variant, which then becomes one undo step.
struct ElementEdit {
    Scenario scenario;
    std::optional<Design> design; // Empty until the variant is designed.
    std::vector<std::pair<ElementRef, std::string>> renames;
};

enum class AttributeGroup { Main, Result, Design, More };

/// The study that a result comes from. A click on such a result shows its case.
enum class AttributeStudy { None, Fires, Bursts };

struct Attribute {
    std::string_view key;
    QString name;
    QString help;
    AttributeGroup group = AttributeGroup::Main;
    ValueFormat format; // Before the project's units and the choices: see formatFor().
    ElementKind kind = ElementKind::Node;
    const Property* property = nullptr;
    std::vector<LimitKind> limits; // Those that a result is held to.
    AttributeStudy study = AttributeStudy::None;

    template <class T> using Query = std::function<T(const ElementView&, std::size_t)>;
    Query<PropertyValue> read;                                                  // Default: what is `stored`.
    std::function<void(ElementEdit&, std::size_t, const PropertyValue&)> write; // Empty for a result.
    // Each of these may be empty.
    std::function<PropertyValue(const Scenario&, std::size_t)> stored; // What a variant can override.
    Query<bool> condition;
    Query<std::vector<NamedChoice>> choices;
    Query<QString> placeholder;
    Query<QString> lockedBecause;
    Query<QString> fault; // What is wrong with a result, besides the limits that it breaks.
    std::function<QString(const ElementView&)> unit;

    bool appliesTo(const ElementView& view, std::size_t element) const {
        return !condition || condition(view, element);
    }
    /// Whether it tells elements apart, so that many cannot be given one value.
    bool identifies() const { return key == "id" || key == "from" || key == "to"; }
    bool isWritable(const ElementView& view, std::size_t element) const;
    /// Whether a result is of the present inputs.
    bool isCurrent(const ElementView& view) const;
    /// Choices need an element.
    ValueFormat formatFor(const ElementView& view, std::optional<std::size_t> element = {}) const;
    /// The base's value, if the variant has another.
    std::optional<PropertyValue> overridden(const ElementView& view, std::size_t element) const;
    /// What the element's result breaks, one sentence on a line.
    QString brokenLimits(const ElementView& view, std::size_t element) const;

    Q_DECLARE_TR_FUNCTIONS(Attribute)
};

/// By group. The first is the ID.
const std::vector<Attribute>& attributesOf(ElementType type);

constexpr std::array kElementTypes{ElementType::Junction, ElementType::Reservoir, ElementType::Tank,
                                   ElementType::Pipe,     ElementType::Pump,      ElementType::Valve};

/// The choices for one end of the sizes that a rule offers.
std::vector<NamedChoice> sizeBoundChoices(const Brief& brief, const PipeRule& rule);

// The parts of attributesOf().
void addDesignAttributes(ElementType type, std::vector<Attribute>& attributes);
void addResultAttributes(ElementType type, std::vector<Attribute>& attributes);
void addStudyAttributes(ElementType type, std::vector<Attribute>& attributes);

/// What a study's results are for, and how they came out for the element. Empty if it has none.
QString studyText(const ElementView& view, ElementKind kind, std::size_t element);

} // namespace pipewright
