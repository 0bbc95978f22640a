#pragma once

#include "model/units.h"

#include <span>

// What the words in a table's headings and cells mean.
namespace pipewright {

/// With ASCII for the full-width digits, letters and brackets that East Asian keyboards type.
std::string withPlainWidth(std::string_view text);

/// Only letters and digits, in lower case and without accents: "Höhe (m³)" becomes "hohem3".
std::string foldedWord(std::string_view text);

/// The units in which a column of this quantity may be given. None for a plain number.
std::vector<Unit> columnUnits(Quantity quantity);

/// The unit that text such as "L/s", "inches" or "€/m" names.
std::optional<Unit> unitNamed(std::string_view text, Quantity quantity);

/// The sign or code of the currency in text such as "Cost (€/m)" or "12 USD". Empty if there is none.
std::string_view currencyIn(std::string_view text);

/// Whether two signs or codes may mean one currency, as € and EUR do.
bool sameCurrency(std::string_view one, std::string_view other);

/// What a heading says, where it is one of `names` followed perhaps by a unit, as "diameter_mm" is.
struct HeadingMatch {
    std::size_t name = 0; // Its position in `names`.
    std::optional<Unit> unit;
    bool unknownUnit = false; // It has something in brackets that is no unit of the quantity.
};

/// `names` are folded words. With none, only the unit is looked for, and there is always a match.
std::optional<HeadingMatch> matchHeading(std::string_view heading, std::span<const std::string> names,
                                         Quantity quantity);

} // namespace pipewright
