#pragma once

#include "io/tables/table.h"

namespace pipewright {

/// Splits decoded text at tabs, semicolons, bars, commas or spaces, whichever it uses. Every cell is text, and empty
/// rows are kept, so that rows have the numbers that a spreadsheet gives them. Throws an InputError with `name` as
/// its file.
Sheet parseTable(std::string_view text, const std::string& name);

} // namespace pipewright
