#pragma once

#include "io/tables/table.h"
#include "model/network.h"

namespace pipewright {

/// A row of a table, or a feature of a map layer.
struct Record {
    int number = 0; // As a spreadsheet or GIS program counts it, from 1.
    Row cells;      // One for each heading.
    std::vector<Point> shape;
    std::string fault; // Why it cannot be used, whatever its columns mean.
};

/// What an import reads: named columns, without the titles and empty rows that surrounded them.
struct Records {
    std::vector<std::string> headings;
    std::vector<Record> rows;
    bool commaSeparated = false; // Which speaks for a decimal point.
};

bool isBlank(const Cell& cell);

/// The row of headings, counted from 1, which may lie under titles and notes. Zero if the table has none.
int findHeadingRow(const Sheet& sheet);

/// The rows under `headingRow`. A row of units just beneath it, such as "(mm)", joins the headings.
/// Throws an InputError if they hold more than kMaxTableCells.
Records recordsOf(const Sheet& sheet, int headingRow);

} // namespace pipewright
