#pragma once

#include "io/inp_cursor.h"

// The lines of EPANET's sections that Pipewright carries along without using them.
namespace pipewright {

/// Whether Pipewright uses nothing of this EPANET section.
bool isKeptWhole(std::string_view section);

/// The line with any decimal commas made points, as EPANET needs them.
std::string withDecimalPoints(std::string_view line, const DecimalMarks& marks);

struct KeptReference {
    std::size_t word = 0;
    ElementKind kind = ElementKind::Node;
};

/// The words of a kept line that are the IDs of elements.
std::vector<KeptReference> referencesOf(std::string_view section, const InpLine& line);

} // namespace pipewright
