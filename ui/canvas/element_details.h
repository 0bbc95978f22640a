#pragma once

#include "canvas/painting/drawn_network.h"

namespace pipewright {

/// The plain lines that hovering over an element shows: its inputs, its results and the limits that it meets or breaks.
QString elementDetails(const DrawnNetwork& drawn, const ElementRef& element);

} // namespace pipewright
