#include "widgets/quantity_edit.h"

#include "widgets/number_text.h"

namespace pipewright {

QString rangeError(double value, const Range& range, Quantity quantity, FlowUnit flowUnit) {
    if (range.contains(value)) {
        return {};
    }
    const auto bound = [&](double limit) {
        return (editText(limit, quantity, flowUnit) + ' ' + unitSymbol(quantity, flowUnit)).trimmed();
    };
    if (value > range.high) {
        return QuantityEdit::tr("Must be at most %1.").arg(bound(range.high));
    }
    return (range.excludesLow ? QuantityEdit::tr("Must be above %1.") : QuantityEdit::tr("Must be at least %1."))
        .arg(bound(range.low));
}

QuantityEdit::QuantityEdit(QWidget* parent) : FieldEdit(parent) {
    connect(this, &FieldEdit::textCommitted, this, &QuantityEdit::accept);
}

void QuantityEdit::setUnit(Quantity quantity, FlowUnit flowUnit) {
    quantity_ = quantity;
    flowUnit_ = flowUnit;
    setSuffix(unitSymbol(quantity, flowUnit));
    setValue(value_);
}

void QuantityEdit::setValue(std::optional<double> value) {
    value_ = value;
    showText(value ? editText(*value, quantity_, flowUnit_) : QString());
}

void QuantityEdit::accept(const QString& text) {
    const std::optional<double> value = parseQuantity(text, quantity_, flowUnit_);
    if (value) {
        setError(rangeError(*value, range_, quantity_, flowUnit_));
    } else if (!mayBeBlank_ || !text.trimmed().isEmpty()) {
        setError(tr("Type a number."));
    }
    if (error().isEmpty()) {
        setValue(value);
        emit valueCommitted(value);
    }
}

} // namespace pipewright
