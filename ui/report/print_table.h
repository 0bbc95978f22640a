#pragma once

#include "report/page_composer.h"
#include "study/schedules.h"

namespace pipewright {

struct PrintColumn {
    QString heading;
    QString unit;
    bool numeric = false; // Set right, and wrapped only when no text can give way.
};

inline PrintColumn figureColumn(QString heading, QString unit = {}) {
    return {.heading = std::move(heading), .unit = std::move(unit), .numeric = true};
}

struct PrintCell {
    PrintCell(QString words = {}, Tone colouring = Tone::Normal) : text(std::move(words)), tone(colouring) {}

    QString text;
    Tone tone;
};

/// A Group names the rows under it across the whole width.
enum class RowStyle { Plain, Group, Subtotal, Total };

struct PrintRow {
    std::vector<PrintCell> cells;
    RowStyle style = RowStyle::Plain;
    bool flagged = false; // It breaks a limit.
};

struct PrintTable {
    std::vector<PrintColumn> columns;
    std::vector<PrintRow> rows;
    double points = 8.5;
    QString continued; // Set above the headings on each later page.

    /// Drops the columns that have nothing in them.
    void dropEmptyColumns();
};

PrintTable tableOf(const ScheduleTable& schedule);

/// Sets a table across the page. Headings repeat on each page that it reaches, and no row is cut in two.
void printTable(PageComposer& pages, const PrintTable& table);

struct PrintedFact {
    QString label;
    QString text;
};

/// A table of two columns and no headings. A fact without text is left out.
void printFacts(PageComposer& pages, const std::vector<PrintedFact>& facts);

} // namespace pipewright
