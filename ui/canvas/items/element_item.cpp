#include "canvas/items/element_item.h"

#include <algorithm>
#include <cmath>

namespace pipewright {

ElementItem::ElementItem(ElementRef element) : element_(std::move(element)) {
    setFlag(ItemHasNoContents);
    setFlag(ItemIgnoresTransformations, element_.kind == ElementKind::Note);
}

void ElementItem::place(std::size_t position, const Placement& placement) {
    position_ = position;
    route_ = placement.route;
    const bool isNote = element_.kind == ElementKind::Note;
    if (isNote) {
        setPos(route_.front().x, route_.front().y);
    }
    const QRectF bounds = isNote ? QRectF({}, placement.textPixels) : rectAround(extentOf(route_));
    if (bounds != bounds_) {
        prepareGeometryChange();
        bounds_ = bounds;
    }
}

double ElementItem::distanceTo(Point point) const {
    return distance(route_.size() > 1 ? nearestPlace(route_, point).point : route_.front(), point);
}

bool ElementItem::liesIn(const MapExtent& box) const {
    return std::ranges::all_of(route_, [&](Point point) { return box.contains(point); });
}

QRectF rectAround(const MapExtent& box, double margin) {
    constexpr double kRoundingError = 1e-14;
    margin += kRoundingError * (1 + std::abs(box.low.x) + std::abs(box.low.y));
    return {box.low.x - margin, box.low.y - margin, box.width() + 2 * margin, box.height() + 2 * margin};
}

} // namespace pipewright
