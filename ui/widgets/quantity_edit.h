#pragma once

#include "model/properties.h"
#include "widgets/field_edit.h"

namespace pipewright {

/// Why a number is out of its range, such as "Must be above 0 mm", or nothing if it is within it.
QString rangeError(double value, const Range& range, Quantity quantity, FlowUnit flowUnit);

/// A field for a number with its unit. Values are in model units.
class QuantityEdit : public FieldEdit {
    Q_OBJECT

public:
    explicit QuantityEdit(QWidget* parent = nullptr);

    void setUnit(Quantity quantity, FlowUnit flowUnit);
    void setRange(const Range& range) { range_ = range; }
    void setMayBeBlank(bool mayBeBlank) { mayBeBlank_ = mayBeBlank; }

    void setValue(std::optional<double> value);
    /// The last value that was set or accepted.
    std::optional<double> value() const { return value_; }

signals:
    /// The user has entered a valid value.
    void valueCommitted(std::optional<double> value);

private:
    void accept(const QString& text);

    Quantity quantity_ = Quantity::Number;
    FlowUnit flowUnit_ = FlowUnit::Lps;
    Range range_;
    bool mayBeBlank_ = false;
    std::optional<double> value_;
};

} // namespace pipewright
