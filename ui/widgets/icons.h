#pragma once

#include <QIcon>

namespace pipewright {

/// resources/icons/<name>.svg, with its `currentColor` following the palette's text colour.
QIcon icon(const QString& name);

} // namespace pipewright
