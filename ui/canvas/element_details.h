#pragma once

#include "canvas/map_scene.h"

namespace pipewright {

/// The plain lines that hovering over an element shows: its inputs, its results and the limits that it meets or breaks.
QString elementDetails(const MapScene& scene, const ElementRef& element);

} // namespace pipewright
