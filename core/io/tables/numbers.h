#pragma once

#include "io/tables/records.h"
#include "io/text/numbers.h"
#include "model/units.h"

#include <span>

// Numbers in the cells of a table, with the currency signs and units that people write beside them.
namespace pipewright {

/// Whether the cell is a number, perhaps with a currency or a few letters after it.
bool looksLikeNumber(const Cell& cell);

/// The mark that these columns prove. Unknown if they prove neither, or both.
DecimalMark provenDecimalMark(const Records& records, std::span<const std::size_t> columns);

struct NumberColumn {
    Quantity quantity = Quantity::Number;
    double factor = 1; // Of the column's unit. A cell may name another.
    DecimalMark mark = DecimalMark::Unknown;
    bool commaSeparated = false;
};

/// The model value of a cell that is not blank. Throws an InputError with the end of a sentence that says why not.
double readNumber(const Cell& cell, const NumberColumn& column);

} // namespace pipewright
