#pragma once

#include "io/element_lines.h"
#include "io/epanet/sections.h"
#include "io/epanet/units.h"
#include "model/network_index.h"

// The steps of reading an .inp file. networkFromInp gives their order.
namespace pipewright {

struct InpReading {
    ProblemLog& log;
    const InpSections& sections;
    DecimalMarks marks;
    InpUnits units;
    Network network;
    ElementLines lines;
    std::vector<std::size_t> positionalValves;

    InpCursor cursor(std::string_view section) const { return {sections[section].blocks, marks, log}; }
    /// Keeps a line that Pipewright has no use for, so that it goes back out.
    void keep(std::string_view section, std::string line);
};

void readTitle(InpReading& reading);
void readOptions(InpReading& reading);
void readTimes(InpReading& reading);

void readPatterns(InpReading& reading);
/// Leaves the points in the file's units, until convertCurves knows what each curve is used for.
void readCurves(InpReading& reading);
void convertCurves(InpReading& reading);

void readNodes(InpReading& reading);
void readLinks(InpReading& reading);

void readDemands(InpReading& reading, const NetworkIndex& index);
void readEmitters(InpReading& reading, const NetworkIndex& index);
void readStatuses(InpReading& reading, const NetworkIndex& index);
void readEnergy(InpReading& reading, const NetworkIndex& index);

/// Coordinates, vertices, labels, tags and the backdrop.
void readMap(InpReading& reading, const NetworkIndex& index);

} // namespace pipewright
