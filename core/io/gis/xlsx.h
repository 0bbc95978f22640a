#pragma once

#include "io/tables/table.h"

namespace pipewright {

/// Writes each sheet with its first row as bold, frozen headings. Text is stored as text, never as a formula, and
/// without control characters. Sheet names are made acceptable to Excel. Replaces the file atomically, or throws an
/// InputError that names the cause.
void saveXlsx(const Workbook& workbook, const std::filesystem::path& file);

} // namespace pipewright
