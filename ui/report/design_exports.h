#pragma once

#include "canvas/map_content.h"
#include "study/schedules.h"

#include <QStringList>
#include <stop_token>

// Any thread may call these. Each throws an InputError, and leaves the earlier file whole, if it fails.
namespace pipewright {

/// An .xlsx file gets every sheet. For .csv, the quantities go in `file` and each other sheet beside it, as in
/// "Town-pipes.csv". Returns the files that were written.
QStringList exportSchedules(const Outcome& outcome, const QString& file, const EmergencyFindings& findings = {});

/// The comparison of all variants as .xlsx or .csv.
void exportComparison(const Project& project, const QString& file, std::stop_token stop = {});

/// The whole map as .png or .svg.
void exportMap(const MapContent& map, const MapStyle& style, const QString& title, const QString& file);

/// The network as it is to be built, under one loading in the case that it shows, which the title then names.
/// Returns what had to change for EPANET.
std::vector<Diagnostic> exportDesignedNetwork(const Outcome& outcome, std::size_t loading, const QString& file);

} // namespace pipewright
