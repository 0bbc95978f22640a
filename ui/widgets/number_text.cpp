#include "widgets/number_text.h"

#include <QLocale>
#include <cmath>

namespace pipewright {
namespace {

std::optional<double> finiteNumberIn(const QString& text, QLocale locale, QLocale::NumberOptions options) {
    locale.setNumberOptions(options);
    bool ok = false;
    const double number = locale.toDouble(text, &ok);
    return ok && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

} // namespace

QString fixedText(double value, int decimals) {
    const bool roundsToZero = std::abs(value) < 0.5 * std::pow(10.0, -decimals);
    return QLocale().toString(roundsToZero ? 0.0 : value, 'f', decimals);
}

QString unitSymbol(Quantity quantity, FlowUnit flowUnit) {
    return toQt(unitOf(quantity, flowUnit).symbol);
}

QString numberText(double value, Quantity quantity, FlowUnit flowUnit) {
    const Unit unit = unitOf(quantity, flowUnit);
    return fixedText(value * unit.factor, unit.decimals);
}

QString quantityText(double value, Quantity quantity, FlowUnit flowUnit) {
    return (numberText(value, quantity, flowUnit) + ' ' + unitSymbol(quantity, flowUnit)).trimmed();
}

QString editText(double value, Quantity quantity, FlowUnit flowUnit) {
    // Ten digits keep what was typed and hide the noise of converting it.
    constexpr int kDigits = 10;
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    return locale.toString(value * unitOf(quantity, flowUnit).factor + 0.0, 'g', kDigits);
}

std::optional<double> parseQuantity(const QString& text, Quantity quantity, FlowUnit flowUnit) {
    QString digits = text.trimmed().replace(QChar(0x2212), '-');
    const QString symbol = unitSymbol(quantity, flowUnit);
    if (!symbol.isEmpty() && digits.endsWith(symbol, Qt::CaseInsensitive)) {
        digits = digits.chopped(symbol.size()).trimmed();
    }
    std::optional<double> number = finiteNumberIn(digits, QLocale(), QLocale::RejectGroupSeparator);
    // Thousands never start with a zero, so "0.125" is an eighth even where the point groups digits.
    if (!number && !digits.startsWith('0') && !digits.startsWith("-0")) {
        number = finiteNumberIn(digits, QLocale(), QLocale::DefaultNumberOptions);
    }
    if (!number) {
        number = finiteNumberIn(digits, QLocale::c(), QLocale::RejectGroupSeparator);
    }
    if (!number || !std::isfinite(*number / unitOf(quantity, flowUnit).factor)) {
        return std::nullopt;
    }
    return *number / unitOf(quantity, flowUnit).factor;
}

QString costText(double cost, const std::string& currency) {
    const bool hasCents = std::abs(cost) < 100 && cost != 0;
    return (fixedText(cost, hasCents ? 2 : 0) + ' ' + toQt(currency)).trimmed();
}

} // namespace pipewright
