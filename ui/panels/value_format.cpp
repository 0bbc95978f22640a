#include "panels/value_format.h"

#include "widgets/number_text.h"
#include "widgets/quantity_edit.h"

#include <QLocale>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

bool isOneOf(const QString& text, const QStringList& words) {
    return words.contains(text, Qt::CaseInsensitive);
}

const double* finiteNumber(const PropertyValue& value) {
    const double* number = std::get_if<double>(&value);
    return number && std::isfinite(*number) ? number : nullptr;
}

PropertyValue parseNumber(const ValueFormat& format, const QString& text) {
    if (text.isEmpty() && format.mayBeBlank) {
        return {};
    }
    if (format.isLimit && isOneOf(text, {ValueFormat::tr("none"), "none", "-"})) {
        return std::numeric_limits<double>::infinity();
    }
    const bool hasUnit = !format.unit.isEmpty() && text.endsWith(format.unit);
    const std::optional<double> number =
        parseQuantity(hasUnit ? text.chopped(format.unit.size()) : text, format.quantity, format.flowUnit);
    if (!number) {
        refuse(text.isEmpty() ? ValueFormat::tr("Type a number.") : ValueFormat::tr("“%1” is not a number.").arg(text));
    }
    if (const QString error = rangeError(*number, format.range, format.quantity, format.flowUnit); !error.isEmpty()) {
        refuse(error);
    }
    return *number;
}

PropertyValue parseFlag(const QString& text) {
    if (isOneOf(text, {ValueFormat::tr("Yes"), "yes", "true", "1"})) {
        return true;
    }
    if (!isOneOf(text, {ValueFormat::tr("No"), "no", "false", "0", ""})) {
        refuse(ValueFormat::tr("“%1” is neither yes nor no.").arg(text));
    }
    return false;
}

PropertyValue parseChoice(const std::vector<NamedChoice>& choices, const QString& text) {
    QStringList names;
    for (const Qt::CaseSensitivity sensitivity : {Qt::CaseSensitive, Qt::CaseInsensitive}) {
        names.clear();
        for (const NamedChoice& choice : choices) {
            if (text.compare(choice.name, sensitivity) == 0 || text.compare(toQt(choice.key), sensitivity) == 0) {
                return choice.key;
            }
            names += choice.name;
        }
    }
    constexpr int kMostNames = 8;
    const QString known = names.mid(0, kMostNames).join(", ") + (names.size() > kMostNames ? ", …" : "");
    refuse(ValueFormat::tr("“%1” is not one of: %2").arg(text, known));
}

} // namespace

QString propertyText(const char* english) {
    return QCoreApplication::translate(kPropertyContext, english);
}

std::vector<NamedChoice> namedChoices(const std::vector<Choice>& choices) {
    std::vector<NamedChoice> named;
    named.reserve(choices.size());
    for (const Choice& choice : choices) {
        named.push_back({choice.key, choice.name ? propertyText(choice.name) : toQt(choice.key)});
    }
    return named;
}

void refuse(const QString& message) {
    throw InputError(message.toStdString());
}

QString ValueFormat::unitText() const {
    return unit.isEmpty() ? unitSymbol(quantity, flowUnit) : unit;
}

QString ValueFormat::heading(const QString& name) const {
    return unitText().isEmpty() ? name : QString("%1 (%2)").arg(name, unitText());
}

QString ValueFormat::fullText(const PropertyValue& value) const {
    if (const double* number = std::get_if<double>(&value)) {
        return std::isinf(*number) ? tr("none") : editText(*number, quantity, flowUnit);
    }
    if (const bool* flag = std::get_if<bool>(&value)) {
        return *flag ? tr("Yes") : tr("No");
    }
    const std::string* text = std::get_if<std::string>(&value);
    if (!text) {
        return {};
    }
    const auto choice =
        std::find_if(choices.begin(), choices.end(), [&](const auto& each) { return each.key == *text; });
    return choice == choices.end() ? toQt(*text) : choice->name;
}

QString ValueFormat::fieldText(const PropertyValue& value) const {
    const double* number = finiteNumber(value);
    if (!number || *number == 0) {
        return fullText(value);
    }
    constexpr int kDigits = 6;
    const double shown = *number * unitOf(quantity, flowUnit).factor;
    const double scale = std::pow(10.0, std::clamp(kDigits - 1 - std::floor(std::log10(std::abs(shown))), 2.0, 30.0));
    return editText(std::round(shown * scale) / scale, Quantity::Number, flowUnit);
}

QString ValueFormat::columnText(const PropertyValue& value) const {
    const double* number = finiteNumber(value);
    if (!number || (quantity == Quantity::Number && decimals < 0)) {
        return fieldText(value);
    }
    return decimals < 0 ? numberText(*number, quantity, flowUnit)
                        : QLocale().toString(*number * unitOf(quantity, flowUnit).factor, 'f', decimals);
}

QString ValueFormat::textWithUnit(const PropertyValue& value) const {
    return finiteNumber(value) ? (columnText(value) + ' ' + unitText()).trimmed() : fullText(value);
}

QString ValueFormat::baseNote(const PropertyValue& value) const {
    const QString text = fieldText(value) + (finiteNumber(value) ? ' ' + unitText() : QString());
    return text.isEmpty() ? tr("The base has this blank.") : tr("The base has %1.").arg(text.trimmed());
}

PropertyValue ValueFormat::parse(const QString& text) const {
    switch (kind) {
    case PropertyKind::Number:
        return parseNumber(*this, text.trimmed());
    case PropertyKind::Flag:
        return parseFlag(text.trimmed());
    case PropertyKind::Choice:
        return parseChoice(choices, text.trimmed());
    case PropertyKind::Text:
        break;
    }
    return text.trimmed().toStdString();
}

} // namespace pipewright
