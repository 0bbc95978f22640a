#pragma once

#include "io/tables/table.h"
#include "study/bursts.h"
#include "study/fire_flow.h"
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
/// Under fires or bursts these four are of the case shown, and the first two end in each row's worst of all cases.
ScheduleTable pipeSchedule(const Outcome& outcome, std::size_t loading);
ScheduleTable nodeSchedule(const Outcome& outcome, std::size_t loading);
ScheduleTable pumpSchedule(const Outcome& outcome, std::size_t loading);
/// Reservoirs and tanks.
ScheduleTable sourceSchedule(const Outcome& outcome, std::size_t loading);

/// A short list of a large network has the worst rows, those that fail, and those at new work among existing pipes.
enum class Listing { Whole, Short };

/// In these three the worst comes first.
ScheduleTable fireFlowSchedule(const Outcome& outcome, const FireFlowStudy& study, Listing listing = Listing::Whole);
ScheduleTable burstSchedule(const Outcome& outcome, const BurstStudy& study, Listing listing = Listing::Whole);
/// The junctions that fail without the new pipes, by the pressure that these cost them.
ScheduleTable excusedSchedule(const Outcome& outcome, Listing listing = Listing::Whole);

struct EmergencyFindings {
    std::optional<FireFlowStudy> fires;
    std::optional<BurstStudy> bursts;
};

/// Under the brief's first loading with fires, or else its first with demand. Nothing if stopped or unsolvable.
std::optional<FireFlowStudy> usualFireFlows(const Outcome& outcome, const SweepOptions& options = {});
/// The same for bursts.
std::optional<BurstStudy> usualBursts(const Outcome& outcome, const SweepOptions& options = {});

/// With two more decimals than in print, so that sums in a spreadsheet come out right.
double roundedForSheet(double value, int printedDecimals);

/// The bill of quantities, with totals if the design is whole. Then one sheet for each kind of schedule that has rows,
/// with all loadings one under another. Then the findings and the excused junctions, if there are any.
Workbook schedulesOf(const Outcome& outcome, const EmergencyFindings& findings = {});

} // namespace pipewright
