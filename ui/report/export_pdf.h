#pragma once

#include "model/project.h"

#include <QString>

namespace pipewright {

/// Writes the whole report on a variant, and returns when it is done. It needs a QApplication, but no display.
/// `projectFile` gives the title of a project that has none, and the folder that a relative logo is in.
/// Throws an InputError, and leaves the earlier file whole, if it fails.
void exportPdf(const Project& project, std::size_t variant, const QString& file, const QString& projectFile = {});

} // namespace pipewright
