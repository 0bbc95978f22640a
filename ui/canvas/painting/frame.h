#pragma once

#include "canvas/map_content.h"
#include "model/geometry.h"

#include <QPolygonF>
#include <QRectF>

namespace pipewright {

/// A view of the map in a rectangle of pixels.
struct MapFrame {
    QRectF area;
    MapView view;

    QPointF toPixels(Point point) const {
        return area.center() + QPointF(point.x - view.centre.x, view.centre.y - point.y) * view.pixelsPerUnit;
    }
    Point toMap(QPointF pixel) const;
    QPolygonF toPixels(std::span<const Point> path) const;
    /// The same line within and around the area; what lies far outside runs along a border there instead. Qt takes
    /// seconds to stroke the millions of pixels that a pipe has at a deep zoom.
    QPolygonF trimmed(QPolygonF line) const;
    /// What can be seen, and `margin` pixels around it.
    MapExtent visible(double margin) const;
    /// The distance between grid lines, a round number of map units.
    double gridStep() const;
};

/// The view of `area` that shows `extent` in the middle of `room`, a part of that area.
MapView fittedView(const std::optional<MapExtent>& extent, const QRectF& area, const QRectF& room);

/// The least of 1, 2 and 5 times a power of ten that is not below `value`.
double roundStepAbove(double value);

} // namespace pipewright
