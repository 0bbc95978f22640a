#pragma once

#include "io/tables/table.h"

namespace pipewright {

/// Writes each sheet with its first row as bold, frozen headings. Text is stored as text, never as a formula, and
/// sheet names are made acceptable to Excel. Replaces the file atomically, or throws an InputError that names the
/// cause. The first call loads GDAL, so the window calls it on a worker.
void saveXlsx(const Workbook& workbook, const std::filesystem::path& file);

} // namespace pipewright
