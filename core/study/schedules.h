#pragma once

#include "io/tables/table.h"
#include "study/outcome.h"

// The tables of a design that the report prints and spreadsheets hold, in the project's units.
namespace pipewright {

struct ScheduleColumn {
    std::string heading;
    std::string unit;
    std::optional<int> decimals; // Empty for a column of text.
};

struct ScheduleRow {
    Row cells;
    bool breaksLimit = false;
};

struct ScheduleTable {
    std::vector<ScheduleColumn> columns;
    std::vector<ScheduleRow> rows;
};

/// A row for each length of one size. Flow and head loss are positive from a pipe's first node to its second.
ScheduleTable pipeSchedule(const Outcome& outcome, std::size_t loading);
ScheduleTable nodeSchedule(const Outcome& outcome, std::size_t loading);
ScheduleTable pumpSchedule(const Outcome& outcome, std::size_t loading);
/// Reservoirs and tanks.
ScheduleTable sourceSchedule(const Outcome& outcome, std::size_t loading);

/// With two more decimals than in print, so that sums in a spreadsheet come out right.
double roundedForSheet(double value, int printedDecimals);

/// The bill of quantities, with totals if the design is whole. Then one sheet for each kind of schedule that has rows,
/// with all loadings one under another.
Workbook schedulesOf(const Outcome& outcome);

} // namespace pipewright
