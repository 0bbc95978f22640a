#include "forms/value_format.h"

#include "widgets/number_text.h"
#include "widgets/refusal.h"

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

void requireInRange(const ValueFormat& format, double number) {
    const Range& range = format.range;
    if (number > range.high) {
        refuse(ValueFormat::tr("Must be at most %1.").arg(format.fieldTextWithUnit(range.high)));
    }
    if (!range.contains(number)) {
        refuse((range.excludesLow ? ValueFormat::tr("Must be above %1.") : ValueFormat::tr("Must be at least %1."))
                   .arg(format.fieldTextWithUnit(range.low)));
    }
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
    requireInRange(format, *number);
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
    for (const Qt::CaseSensitivity sensitivity : {Qt::CaseSensitive, Qt::CaseInsensitive}) {
        for (const NamedChoice& choice : choices) {
            if (text.compare(choice.name, sensitivity) == 0 || text.compare(toQt(choice.key), sensitivity) == 0) {
                return choice.key;
            }
        }
    }
    const QStringList names = namesOf(choices);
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

QStringList namesOf(const std::vector<NamedChoice>& choices) {
    QStringList names;
    for (const NamedChoice& choice : choices) {
        names += choice.name;
    }
    return names;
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
    const auto choice = std::ranges::find(choices, *text, &NamedChoice::key);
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
    if (!number || (quantity == Quantity::Number && !decimals)) {
        return fieldText(value);
    }
    const Unit shown = unitOf(quantity, flowUnit);
    return fixedText(*number * shown.factor, decimals.value_or(shown.decimals));
}

QString ValueFormat::fieldTextWithUnit(const PropertyValue& value) const {
    return finiteNumber(value) ? (fieldText(value) + ' ' + unitText()).trimmed() : fullText(value);
}

QString ValueFormat::textWithUnit(const PropertyValue& value) const {
    return finiteNumber(value) ? (columnText(value) + ' ' + unitText()).trimmed() : fullText(value);
}

QString ValueFormat::baseNote(const PropertyValue& value) const {
    const QString text = fieldTextWithUnit(value);
    return text.isEmpty() ? tr("The base has this blank.") : tr("The base has %1.").arg(text);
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
