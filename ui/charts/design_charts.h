#pragma once

#include "charts/chart.h"
#include "study/outcome.h"
#include "study/quantities.h"
#include "study/readings.h"

#include <span>

// The charts of a design, which the window and the report share. Any thread may make them.
namespace pipewright {

/// The best cost of a search that has been running for `seconds`.
Chart liveProgressChart(std::span<const CostAtTime> history, double seconds, const std::string& currency);
/// The best cost against time, or against the count of designs if the search was over in a moment. A search of only a
/// step or two gives an empty chart, whose text says what it reached.
Chart progressChart(const DesignResult& result, const std::string& currency);

/// What each part adds to the total, with a series for each outcome that has a whole design.
Chart costBreakdownChart(std::span<const Outcome> outcomes);
/// Such as "Pumps", or "PE pipes" where the brief has several catalogs.
QString billGroupName(const BillItem& item, const Brief& brief);

/// The junctions that draw water or have a limit, and the pipes, from the least value to the greatest.
Chart pressureChart(const Readings& readings, const LoadingResult& loading);
Chart velocityChart(const Readings& readings, const LoadingResult& loading);

/// See profileThrough for what the nodes mean.
Chart profileChart(const Readings& readings, std::span<const std::string> nodes);

Chart pumpChart(const Readings& readings, int pump);

struct HeadCostCurve {
    std::string variant;
    std::vector<CostAtHead> points;
};

/// The first series are the curves' totals, in their order. A curve on its own is followed by its parts.
Chart headCostChart(const std::vector<HeadCostCurve>& curves, const ElementRef& element, const Scenario& scenario);

/// Such as "Head of pump P1".
QString headTitle(const ElementRef& element);

} // namespace pipewright
