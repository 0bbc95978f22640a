#pragma once

#include "io/gis/gis_library.h"
#include "io/gis/import.h"

#include <set>

namespace pipewright {

struct ElevationOptions {
    std::filesystem::path raster;
    double metresPerValue = 1;
    double depth = 0; // Of the nodes below the ground.
    /// Empty takes every junction. A tank must be named, as it may stand on a tower, and a reservoir is never taken.
    std::set<std::string> nodes;
    bool onlyWhereZero = false;
};

struct ElevationSample {
    std::string node;
    double before = 0;
    std::optional<double> after;
};

struct ElevationProposal {
    Proposal proposal; // The line of a problem is a sample's position, from 1.
    std::vector<ElevationSample> samples;
};

/// What the raster says of its values' unit. Metres where it says nothing.
double metresPerValue(const RasterInfo& raster);

/// Unless both the map and the raster have a coordinate system, they are taken to share their coordinates.
ElevationProposal proposeElevations(const Scenario& scenario, const ElevationOptions& options,
                                    std::stop_token stop = {});

} // namespace pipewright
