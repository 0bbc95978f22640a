#pragma once

#include "canvas/map_look.h"

namespace pipewright {

/// Lays a glow over elements, for the selection and for what is under the pointer.
void paintHighlight(QPainter& painter, const MapLook& look, const MapFrame& frame, std::span<const ElementRef> elements,
                    int alpha);

/// The points of the map that elements take up.
std::vector<Point> pointsOf(const MapScene& scene, std::span<const ElementRef> elements);

} // namespace pipewright
