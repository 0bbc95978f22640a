#pragma once

#include "io/gis/column_mapping.h"
#include "io/gis/placement.h"
#include "model/project.h"

#include <stop_token>

// Exchange with GIS, CAD and spreadsheet programs: nodes, pipes, prices, elevations and backdrops come in, and designed
// networks and workbooks go out. GDAL stays behind gis_library.h.
//
// An import changes nothing. It proposes a scenario, which the user may then accept as one edit.
namespace pipewright {

struct ImportOptions {
    ImportTarget target = ImportTarget::Nodes;
    ColumnMapping columns;
    DecimalMark decimalMark = DecimalMark::Unknown; // Unknown goes by what the numbers prove.

    SourceFrame frame;
    double snapDistance = 0.5;   // Metres within which a line's end joins a node, or a point is a node.
    bool splitAtNodes = true;    // Whether a line is cut where a node or another line's end lies on it.
    bool addMissingEnds = false; // Whether a table of pipes may name nodes that the network lacks.

    std::string catalog;
    bool replaceSizes = true; // Otherwise sizes are added, or updated by name.
    bool useCatalog = false;  // Whether it becomes the catalog of the default pipe rule.
};

struct Proposal {
    Scenario scenario;
    int added = 0;
    int updated = 0; // Named by a row, whether or not that changes them.
    int addedJunctions = 0;
    double addedLength = 0; // Of the new pipes, by which a wrong unit is noticed.
    /// `line` is a record's number, or zero for all. An error means that the record was left out.
    std::vector<Diagnostic> problems;

    int badRows() const;
};

/// Adds what is new and updates what has a known ID; a blank cell leaves a value as it is.
/// Throws an InputError where no row can be read, as when a needed column has not been chosen.
Proposal proposeImport(const Project& project, std::size_t variant, const Records& records,
                       const ImportOptions& options, std::stop_token stop = {});

} // namespace pipewright
