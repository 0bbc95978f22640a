#pragma once

#include "charts/design_charts.h"
#include "report/report_options.h"
#include "study/comparison.h"
#include "study/schedules.h"

#include <stop_token>

namespace pipewright {

/// All that a report needs solved. It takes longer to find than to lay out, so a preview keeps it.
struct ReportContent {
    std::vector<Outcome> outcomes; // Every variant if they are compared, else just the one.
    std::size_t subject = 0;
    std::optional<Comparison> comparison;
    std::map<ElementRef, std::vector<HeadCostCurve>> headCosts;
    EmergencyFindings findings; // Of the subject.
};

/// Any thread may call it. What it returns after a stop must not be shown.
/// A study that is `known` already is not made again, if it is of the loading that a report takes.
ReportContent gatherReport(const Project& project, std::size_t variant, const std::set<ReportSection>& sections,
                           const SweepOptions& sweep = {}, const EmergencyFindings& known = {});

/// False for a section that is sure to be empty, such as the bill of a variant that has no design.
bool hasContent(const Project& project, std::size_t variant, ReportSection section);

bool designsForFires(const Brief& brief);

/// Every section, but for fire flow where the variant has no fire, and for cost against head where that would take
/// many designs of a large network.
std::set<ReportSection> usualSections(const Project& project, std::size_t variant);

} // namespace pipewright
