#pragma once

#include "io/epanet/cursor.h"
#include "model/network.h"

// The lines of EPANET's sections that Pipewright carries along without using them.
namespace pipewright {

/// Whether Pipewright uses nothing of this EPANET section.
bool isKeptWhole(std::string_view section);

/// Empty if nothing of the section is kept.
std::span<const std::string> keptLinesOf(const NetworkSettings& settings, std::string_view section);
/// Sections stay in the order of their names, and one without lines is removed.
void setKeptLines(NetworkSettings& settings, std::string_view section, std::vector<std::string> lines);

/// The line with single blanks between its words, and any decimal commas made points, as EPANET needs them.
std::string tidyKeptLine(std::string_view line, const DecimalMarks& marks);

/// Whether it holds a number in the file's units. The reader then keeps the Units line too, so that export can warn
/// if they have changed.
bool dependsOnUnits(const KeptSection& section);

struct KeptReference {
    std::size_t word = 0;
    ElementKind kind = ElementKind::Node;
};

/// The words of a kept line that are the IDs of elements.
std::vector<KeptReference> referencesOf(std::string_view section, const InpLine& line);

} // namespace pipewright
