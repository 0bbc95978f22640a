#include "panels/attribute_form.h"

#include "widgets/number_text.h"

#include <algorithm>

namespace pipewright {
namespace {

/// Whether the figures of many elements add up to one that means something.
bool addsUp(const Attribute& attribute) {
    return attribute.key.starts_with("cost") || attribute.key == "outflow" || attribute.key == "supply";
}

} // namespace

AttributeForm::AttributeForm(ElementAccess& access, ElementType type, AttributeGroup group)
    : access_(access), type_(type) {
    for (const Attribute& attribute : attributesOf(type)) {
        if (attribute.group != group) {
            continue;
        }
        if (!attribute.write) {
            results_.emplace_back(&attribute, addReading(toQt(attribute.key), attribute.name, attribute.help));
            continue;
        }
        FormRow* row = addRow(toQt(attribute.key), attribute.format.kind, attribute.name, attribute.help);
        row->onEntered = [this, &attribute, row](const PropertyValue& value) {
            enter(attribute, value);
            emit entered(row->editor());
        };
        row->onReverted = [this, &attribute] { access_.revert(kindOf(type_), elementsWith(attribute), {&attribute}); };
        inputs_.emplace_back(&attribute, row);
    }
}

bool AttributeForm::showElements(const std::vector<std::size_t>& elements) {
    elements_ = elements;
    bool any = false;
    for (const auto& [attribute, row] : inputs_) {
        any = showInput(*attribute, *row) || any;
    }
    for (const auto& [attribute, reading] : results_) {
        any = showResult(*attribute, *reading) || any;
    }
    return any;
}

std::vector<std::size_t> AttributeForm::elementsWith(const Attribute& attribute) const {
    std::vector<std::size_t> found;
    std::ranges::copy_if(elements_, std::back_inserter(found),
                         [&](std::size_t element) { return attribute.appliesTo(access_.view(), element); });
    return found;
}

bool AttributeForm::showInput(const Attribute& attribute, FormRow& row) const {
    const ElementView& view = access_.view();
    const std::vector<std::size_t> elements = elementsWith(attribute);
    if (elements.empty() || (elements_.size() > 1 && attribute.identifies())) {
        row.hide();
        return false;
    }
    const std::size_t first = elements.front();
    RowContent content{.format = attribute.formatFor(view, first), .value = attribute.read(view, first)};
    content.mixed =
        std::ranges::any_of(elements, [&](std::size_t i) { return attribute.read(view, i) != content.value; });
    if (attribute.placeholder) {
        content.placeholder = attribute.placeholder(view, first);
    }
    if (std::ranges::none_of(elements, [&](std::size_t i) { return attribute.isWritable(view, i); })) {
        content.lockedBecause = attribute.lockedBecause(view, first);
    }
    for (std::size_t i = 0; view.base() && i < elements.size() && content.baseNote.isEmpty(); ++i) {
        if (const std::optional<PropertyValue> original = attribute.overridden(view, elements[i])) {
            content.baseNote =
                elements.size() > 1 ? tr("The base has other values.") : content.format.baseNote(*original);
        }
    }
    row.show(std::move(content));
    return true;
}

bool AttributeForm::showResult(const Attribute& attribute, FormReading& reading) const {
    const ElementView& view = access_.view();
    std::optional<PropertyValue> least;
    PropertyValue most;
    double sum = 0;
    bool breaksLimit = false;
    for (const std::size_t element : elementsWith(attribute)) {
        const PropertyValue value = attribute.read(view, element);
        if (!isBlank(value)) {
            least = std::min(least.value_or(value), value);
            most = std::max(most, value);
            sum += numberIn(value).value_or(0);
        }
        breaksLimit = breaksLimit || !attribute.brokenLimits(view, element).isEmpty();
    }
    const ValueFormat format = attribute.formatFor(view);
    QString text = format.textWithUnit(most).replace("; ", "\n");
    if (least && elements_.size() > 1 && addsUp(attribute)) {
        text = tr("%1 in all").arg(format.textWithUnit(sum));
    } else if (least && format.columnText(*least) != format.columnText(most)) {
        text = format.kind == PropertyKind::Number ? tr("%1 to %2").arg(format.columnText(*least), text) : tr("Mixed");
    }
    const Tone tone = breaksLimit ? Tone::Error : Tone::Normal;
    reading.show(text, attribute.isCurrent(view) ? tone : Tone::Muted);
    return least.has_value();
}

void AttributeForm::enter(const Attribute& attribute, const PropertyValue& value) {
    access_.edit(tr("Change %1").arg(attribute.name), [&](ElementEdit& edit) {
        for (const std::size_t element : elements_) {
            if (attribute.isWritable(access_.view(), element)) {
                attribute.write(edit, element, value);
            }
        }
    });
}

} // namespace pipewright
