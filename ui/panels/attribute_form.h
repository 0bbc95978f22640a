#pragma once

#include "forms/form.h"
#include "panels/element_access.h"

namespace pipewright {

/// One group of attributes for any number of elements of a type. An entry changes all of them in one undo step.
class AttributeForm : public Form {
    Q_OBJECT

public:
    AttributeForm(ElementAccess& access, ElementType type, AttributeGroup group);

    /// Positions in the access's view, which must be given again whenever that changes.
    /// Returns whether there is anything to show.
    bool showElements(const std::vector<std::size_t>& elements);

signals:
    void entered(QWidget* editor);

private:
    std::vector<std::size_t> elementsWith(const Attribute& attribute) const;
    bool showInput(const Attribute& attribute, FormRow& row) const;
    bool showResult(const Attribute& attribute, FormReading& reading) const;
    void enter(const Attribute& attribute, const PropertyValue& value);

    ElementAccess& access_;
    ElementType type_;
    std::vector<std::size_t> elements_;
    std::vector<std::pair<const Attribute*, FormRow*>> inputs_;
    std::vector<std::pair<const Attribute*, FormReading*>> results_;
};

} // namespace pipewright
