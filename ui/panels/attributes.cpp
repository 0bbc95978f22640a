#include "panels/attributes.h"

#include "editing/drawing.h"
#include "widgets/element_names.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"

#include <algorithm>

namespace pipewright {
namespace {

Attribute attributeOf(const Property& property) {
    constexpr std::array kGroups{AttributeGroup::Main, AttributeGroup::Design, AttributeGroup::More};
    Attribute attribute{
        .key = property.key,
        .name = propertyText(property.name),
        .help = propertyText(property.help),
        .group = kGroups.at(static_cast<std::size_t>(property.group)),
        .format = {property.kind, property.quantity, {}, property.range, property.mayBeBlank, property.isLimit},
        .property = &property,
        .read = [&property](const ElementView& view, std::size_t i) { return property.get(view.scenario(), i); },
        .write =
            [&property](ElementEdit& edit, std::size_t i, const PropertyValue& value) {
                if (property.appliesTo(edit.scenario, i)) {
                    setProperty(property, edit.scenario, i, value);
                }
            },
        .stored = property.get};
    if (property.condition) {
        attribute.condition = [&property](const ElementView& v, std::size_t i) {
            return property.condition(v.scenario(), i);
        };
    }
    if (property.choices) {
        attribute.choices = [&property](const ElementView& v, std::size_t) {
            return namedChoices(property.choices(v.scenario()));
        };
    }
    return attribute;
}

Attribute idAttribute(ElementKind kind) {
    return {.key = "id",
            .name = Attribute::tr("ID"),
            .format = {.kind = PropertyKind::Text},
            .read = [kind](const ElementView& view, std::size_t i) { return view.id(kind, i); },
            .write =
                [kind](ElementEdit& edit, std::size_t i, const PropertyValue& value) {
                    const Network& network = edit.scenario.network;
                    const std::string& id = kind == ElementKind::Node ? network.nodes[i].id : network.links[i].id;
                    if (id != std::get<std::string>(value)) {
                        edit.renames.emplace_back(ElementRef{kind, id}, std::get<std::string>(value));
                    }
                }};
}

Attribute endAttribute(std::string_view key, const QString& name, LinkEnd end) {
    const auto member = end == LinkEnd::From ? &Link::from : &Link::to;
    return {.key = key,
            .name = name,
            .group = AttributeGroup::More,
            .format = {.kind = PropertyKind::Text},
            .write =
                [end](ElementEdit& edit, std::size_t i, const PropertyValue& value) {
                    const auto& node = std::get<std::string>(value);
                    if (findById(edit.scenario.network.nodes, node) == nullptr) {
                        refuse(Attribute::tr("There is no node “%1”.").arg(toQt(node)));
                    }
                    const std::string link = edit.scenario.network.links[i].id;
                    reconnect(edit.scenario, link, end, node);
                },
            .stored = [member](const Scenario& scenario, std::size_t i) { return scenario.network.links[i].*member; }};
}

Attribute coordinateAttribute(std::string_view key, const QString& name, double Point::*member) {
    return {.key = key,
            .name = name,
            .help = Attribute::tr("In the map's units."),
            .group = AttributeGroup::More,
            .format = {.decimals = 2},
            .write =
                [member](ElementEdit& edit, std::size_t i, const PropertyValue& value) {
                    std::optional<Point>& position = edit.scenario.network.nodes[i].position;
                    // Reverting gives a blank where the base's node is not on the map.
                    if (isBlank(value)) {
                        position.reset();
                    } else {
                        position.emplace(position.value_or(Point{})).*member = std::get<double>(value);
                    }
                },
            .stored =
                [member](const Scenario& scenario, std::size_t i) {
                    const std::optional<Point>& position = scenario.network.nodes[i].position;
                    return position ? PropertyValue((*position).*member) : PropertyValue();
                }};
}

Attribute nodeTypeAttribute() {
    constexpr std::array kKeys{"junction", "reservoir", "tank"};
    std::vector<NamedChoice> choices;
    for (std::size_t i = 0; i < kKeys.size(); ++i) {
        choices.push_back({kKeys.at(i), typeName(kElementTypes.at(i))});
    }
    return {.key = "type",
            .name = Attribute::tr("Type"),
            .group = AttributeGroup::More,
            .format = {.kind = PropertyKind::Choice, .choices = choices},
            .write =
                [kKeys](ElementEdit& edit, std::size_t i, const PropertyValue& value) {
                    const auto position =
                        std::find(kKeys.begin(), kKeys.end(), std::get<std::string>(value)) - kKeys.begin();
                    const std::string node = edit.scenario.network.nodes[i].id;
                    changeNodeType(edit.scenario, node, static_cast<NodeType>(position));
                },
            .stored =
                [kKeys](const Scenario& scenario, std::size_t i) {
                    return std::string(kKeys.at(static_cast<std::size_t>(scenario.network.nodes[i].type)));
                }};
}

Attribute followsDrawingAttribute() {
    return {.key = "length_from_map",
            .name = Attribute::tr("Length from map"),
            .help = Attribute::tr("The length follows the drawing until one is typed."),
            .group = AttributeGroup::More,
            .format = {.kind = PropertyKind::Flag},
            .write =
                [](ElementEdit& edit, std::size_t i, const PropertyValue& value) {
                    edit.scenario.network.links[i].lengthFollowsDrawing = std::get<bool>(value);
                },
            .stored = [](const Scenario& scenario,
                         std::size_t i) { return scenario.network.links[i].lengthFollowsDrawing; },
            .condition = [](const ElementView& view,
                            std::size_t) { return view.network().settings.map.metresPerUnit.has_value(); }};
}

std::vector<Attribute> makeAttributes(ElementType type) {
    std::vector<Attribute> attributes{idAttribute(kindOf(type))};
    if (kindOf(type) == ElementKind::Link) {
        attributes.push_back(endAttribute("from", Attribute::tr("From"), LinkEnd::From));
        attributes.push_back(endAttribute("to", Attribute::tr("To"), LinkEnd::To));
    }
    if (type == ElementType::Pipe) {
        attributes.push_back(followsDrawingAttribute());
    }
    for (const Property* property : propertiesOf(type)) {
        attributes.push_back(attributeOf(*property));
    }
    if (kindOf(type) == ElementKind::Node) {
        attributes.push_back(coordinateAttribute("x", Attribute::tr("X"), &Point::x));
        attributes.push_back(coordinateAttribute("y", Attribute::tr("Y"), &Point::y));
        attributes.push_back(nodeTypeAttribute());
    }
    addDesignAttributes(type, attributes);
    addResultAttributes(type, attributes);
    addStudyAttributes(type, attributes);
    for (Attribute& attribute : attributes) {
        attribute.kind = kindOf(type);
        if (!attribute.read) {
            attribute.read = [get = attribute.stored](const ElementView& view, std::size_t i) {
                return get(view.scenario(), i);
            };
        }
    }
    std::stable_sort(attributes.begin(), attributes.end(),
                     [](const auto& a, const auto& b) { return a.group < b.group; });
    return attributes;
}

} // namespace

bool Attribute::isWritable(const ElementView& view, std::size_t element) const {
    return write && appliesTo(view, element) && (!lockedBecause || lockedBecause(view, element).isEmpty());
}

bool Attribute::isCurrent(const ElementView& view) const {
    return view.resultsAreCurrent() && (study != AttributeStudy::Fires || view.fires.isCurrent()) &&
           (study != AttributeStudy::Bursts || view.bursts.isCurrent());
}

ValueFormat Attribute::formatFor(const ElementView& view, std::optional<std::size_t> element) const {
    ValueFormat filled = format;
    filled.flowUnit = view.flowUnit();
    if (property) {
        filled.quantity = quantityOf(*property, view.network());
    }
    if (unit) {
        filled.unit = unit(view);
    }
    if (choices && element) {
        filled.choices = choices(view, *element);
    }
    return filled;
}

std::optional<PropertyValue> Attribute::overridden(const ElementView& view, std::size_t element) const {
    const int original = stored ? view.positionInBase(kind, element) : kNone;
    if (original == kNone || !appliesTo(view, element) || (property && !property->appliesTo(*view.base(), original))) {
        return std::nullopt;
    }
    PropertyValue inBase = stored(*view.base(), original);
    return inBase == stored(view.scenario(), element) ? std::nullopt : std::optional(std::move(inBase));
}

QString Attribute::brokenLimits(const ElementView& view, std::size_t element) const {
    if (limits.empty()) {
        return fault && appliesTo(view, element) ? fault(view, element) : QString();
    }
    QStringList sentences;
    for (const LimitCheck& check : view.violations(kind, element)) {
        if (std::ranges::count(limits, check.kind) > 0) {
            sentences += view.violationText(check);
        }
    }
    return sentences.join('\n');
}

const std::vector<Attribute>& attributesOf(ElementType type) {
    static const auto all = [] {
        std::array<std::vector<Attribute>, kElementTypes.size()> lists;
        std::ranges::transform(kElementTypes, lists.begin(), makeAttributes);
        return lists;
    }();
    return all.at(static_cast<std::size_t>(type));
}

} // namespace pipewright
