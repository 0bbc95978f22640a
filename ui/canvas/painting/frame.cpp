#include "canvas/painting/frame.h"

#include <algorithm>
#include <cmath>

namespace pipewright {

Point MapFrame::toMap(QPointF pixel) const {
    const QPointF offset = (pixel - area.center()) / view.pixelsPerUnit;
    return {view.centre.x + offset.x(), view.centre.y - offset.y()};
}

QPolygonF MapFrame::toPixels(std::span<const Point> path) const {
    QPolygonF line;
    line.reserve(std::ssize(path));
    for (const Point& point : path) {
        line.append(toPixels(point));
    }
    return line;
}

MapExtent MapFrame::visible(double margin) const {
    const QRectF wider = area.adjusted(-margin, -margin, margin, margin);
    return {toMap(wider.bottomLeft()), toMap(wider.topRight())};
}

double MapFrame::gridStep() const {
    constexpr double kLeastGridPixels = 18;
    return roundStepAbove(kLeastGridPixels / view.pixelsPerUnit);
}

MapView fittedView(const std::optional<MapExtent>& extent, const QRectF& area, const QRectF& room) {
    if (!extent) {
        return {.centre = {500, 500}};
    }
    double scale = 1;
    if (extent->width() > 0 || extent->height() > 0) {
        scale = 1 / std::max(extent->width() / std::max(room.width(), 1.0),
                             extent->height() / std::max(room.height(), 1.0));
    }
    const QPointF shift = (area.center() - room.center()) / scale;
    return {extent->centre() + Point{shift.x(), -shift.y()}, scale};
}

double roundStepAbove(double value) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    for (const double factor : {1, 2, 5}) {
        if (factor * power >= value) {
            return factor * power;
        }
    }
    return 10 * power;
}

} // namespace pipewright
