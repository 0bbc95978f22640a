#pragma once

#include "panels/attribute_form.h"

class QPushButton;

namespace pipewright {

class FieldEdit;
class GridView;
class RecordModel;
class Section;

/// The inspector's body for elements of one type: inputs, then results.
class ElementPage : public QWidget {
    Q_OBJECT

public:
    ElementPage(ElementAccess& access, ElementType type);

    /// As for AttributeForm.
    void showElements(const std::vector<std::size_t>& elements);
    void settle();
    void discardTyping();
    bool wasTypedIn() const { return typedSinceSettling_; }
    /// The field in which the user began typing for the last element, or else the first number.
    FieldEdit* startField() const;

private:
    Section* makeDemands();
    void showDemands();
    void showRemarks();
    void showStudy();

    ElementAccess& access_;
    ElementType type_;
    std::vector<std::size_t> elements_;
    std::vector<std::pair<AttributeForm*, QWidget*>> forms_; // Each with what is hidden when it is empty.
    Remark* unpriced_;
    Remark* broken_;
    Remark* unsolved_;
    Remark* case_;
    Remark* study_;
    QPushButton* showCase_ = nullptr;
    const Attribute* studied_ = nullptr; // The first of its attributes that come from a study.
    Section* demandSection_ = nullptr;
    RecordModel* demands_ = nullptr;
    GridView* demandGrid_ = nullptr;
    FieldEdit* startField_ = nullptr;
    bool typedSinceSettling_ = false;
};

} // namespace pipewright
