#pragma once

#include "report/page_composer.h"

namespace pipewright {

struct PrintColumn {
    QString heading;
    QString unit;
    bool numeric = false; // Set right, and never wrapped.
};

/// A Group names the rows under it across the whole width.
enum class RowStyle { Plain, Group, Subtotal, Total };

struct PrintRow {
    QStringList cells;
    RowStyle style = RowStyle::Plain;
    std::map<int, Tone> tones; // By column, where it is not the usual ink.
    bool flagged = false;      // It breaks a limit.
};

struct PrintTable {
    std::vector<PrintColumn> columns;
    std::vector<PrintRow> rows;
    double points = 8.5;
    QString continued; // Set above the headings on each later page.

    /// Drops the columns that have nothing in them.
    void dropEmptyColumns();
};

/// Sets a table across the page. Headings repeat on each page that it reaches, and no row is cut in two.
/// A table whose columns have no headings gets no heading row.
void printTable(PageComposer& pages, const PrintTable& table);

} // namespace pipewright
