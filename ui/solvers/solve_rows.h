#pragma once

#include "forms/value_format.h"
#include "model/targets.h"

#include <QFrame>

class QCheckBox;
class QGridLayout;
class QLabel;

namespace pipewright {

class ChoiceBox;
class FieldEdit;
class Workbench;

/// A card of the "Solve for" panel: its elements, a button that removes it, and its own controls below.
class SolveRow : public QFrame {
    Q_OBJECT

public:
    const std::vector<ElementRef>& elements() const { return elements_; }

signals:
    void edited();
    void removeRequested();

protected:
    SolveRow(Workbench& workbench, std::vector<ElementRef> elements);

    Workbench& workbench_;
    QGridLayout* grid_; // Two columns; the heading has the first row.

private:
    std::vector<ElementRef> elements_;
};

class TargetRow : public SolveRow {
    Q_OBJECT

public:
    /// The value starts as what the element shows now.
    TargetRow(Workbench& workbench, const ElementRef& element);

    bool hasValue() const { return value_.has_value(); }
    Target target() const;
    /// Follows the project's units and loadings.
    void refresh();

private:
    TargetQuantity quantity() const;
    ValueFormat format() const;
    void enter(const QString& text);
    void takePresentValue();

    std::vector<TargetQuantity> quantities_;
    ChoiceBox* quantity_;
    FieldEdit* field_;
    ChoiceBox* loading_;
    std::optional<double> value_;
};

class UnknownRow : public SolveRow {
    Q_OBJECT

public:
    /// The elements must share a parameter.
    UnknownRow(Workbench& workbench, const std::vector<ElementRef>& elements);

    Unknown unknown() const;
    void showValue(std::optional<double> value);

private:
    std::vector<Parameter> parameters_;
    ChoiceBox* parameter_;
    QCheckBox* asFactor_;
    QLabel* value_;
};

/// What can be solved for in every one of the elements.
std::vector<Parameter> sharedParameters(const Network& network, const std::vector<ElementRef>& elements);

} // namespace pipewright
