#pragma once

#include "io/tables/records.h"
#include "io/text/numbers.h"
#include "model/units.h"

#include <map>

// Which column of a table or layer gives which value, and in what unit.
namespace pipewright {

enum class ImportTarget { Nodes, Pipes, Prices };

/// Something that a column can give: an entry of the property table, or an ID, coordinate, end or price.
struct ImportField {
    std::string key;
    const char* name = ""; // To be translated in kPropertyContext.
    bool isNumber = false;
    Quantity quantity = Quantity::Number;
    bool isCommon = true;              // The others are offered only on request.
    std::vector<std::string> headings; // Folded, the most telling first.
};

std::vector<ImportField> importFields(ImportTarget target, const Network& network);

struct ColumnUse {
    std::size_t column = 0;
    std::optional<Unit> unit; // Empty where the heading names an unknown one, and the user has yet to choose.
};

/// By the keys of fields.
using ColumnMapping = std::map<std::string, ColumnUse>;

/// Where the heading names no unit, the project's is taken; but PN is always in bar, and DN in millimetres.
ColumnUse useColumn(const Records& records, std::size_t column, const ImportField& field, FlowUnit flowUnit);

/// Goes by the headings, and gives a column to one field at most.
ColumnMapping guessMapping(const Records& records, ImportTarget target, const Network& network);

/// What a table most likely lists.
ImportTarget guessTarget(const Records& records, const Network& network);

/// Whether the headings of the mapped coordinates speak of longitude and latitude.
bool mapsLongitudeAndLatitude(const Records& records, const ColumnMapping& mapping);

} // namespace pipewright
