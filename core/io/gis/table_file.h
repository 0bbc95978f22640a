#pragma once

#include "io/tables/table.h"
#include "model/diagnostic.h"

namespace pipewright {

struct OpenedTables {
    Workbook sheets; // Only those that hold something, and at least one.
    std::vector<Diagnostic> warnings;
};

/// Reads an XLSX workbook or a text table such as CSV, going by the content. Only a workbook loads GDAL.
/// Throws an InputError that names the file and the cause.
OpenedTables readTables(const std::filesystem::path& file);

} // namespace pipewright
