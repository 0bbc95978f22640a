#pragma once

#include "canvas/map_content.h"

class QPainter;
class QRectF;

namespace pipewright {

/// Paints the whole network with its legend and scale bar into `area`, as vectors, in colours for white paper.
/// It needs no widget, so any thread may call it. `pixel` is the size in the painter's units of what would be one
/// pixel on a screen: symbols are about 9 across and text is 11 high. 0.7 suits a page that is measured in points.
void paintMap(QPainter& painter, const QRectF& area, const MapContent& content, const MapStyle& style = {},
              double pixel = 1);

/// The width of the drawn network over its height, to choose the shape of a figure. 1 if it has no extent.
double mapAspectRatio(const Network& network);

} // namespace pipewright
