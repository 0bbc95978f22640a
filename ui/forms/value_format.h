#pragma once

#include "properties/properties.h"

#include <QCoreApplication>
#include <QStringList>

namespace pipewright {

struct NamedChoice {
    std::string key;
    QString name;
};

/// A name or help text of the property table, in the user's language.
QString propertyText(const char* english);
std::vector<NamedChoice> namedChoices(const std::vector<Choice>& choices);
QStringList namesOf(const std::vector<NamedChoice>& choices);

inline bool isBlank(const PropertyValue& value) {
    return std::holds_alternative<std::monostate>(value);
}

/// How a value reads and how it is typed. Forms and tables share it.
struct ValueFormat {
    PropertyKind kind = PropertyKind::Number;
    Quantity quantity = Quantity::Number;
    FlowUnit flowUnit = FlowUnit::Lps;
    Range range;
    bool mayBeBlank = false;
    bool isLimit = false; // "none" is an infinite value.
    std::vector<NamedChoice> choices;
    QString unit;                // In place of the quantity's.
    std::optional<int> decimals; // In place of the quantity's.

    QString unitText() const;
    /// Such as "Length (m)".
    QString heading(const QString& name) const;

    /// With every digit, for the clipboard.
    QString fullText(const PropertyValue& value) const;
    /// For a field: what was typed, without the long tail that converting units gives.
    QString fieldText(const PropertyValue& value) const;
    QString fieldTextWithUnit(const PropertyValue& value) const;
    /// For a column of figures: the unit's decimals.
    QString columnText(const PropertyValue& value) const;
    QString textWithUnit(const PropertyValue& value) const;

    /// Tells of the value that a variant overrides.
    QString baseNote(const PropertyValue& value) const;

    /// Throws an InputError that says what to type instead.
    PropertyValue parse(const QString& text) const;

    Q_DECLARE_TR_FUNCTIONS(ValueFormat)
};

} // namespace pipewright
