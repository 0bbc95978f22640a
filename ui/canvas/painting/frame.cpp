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

// Sutherland and Hodgman's clipping, by one side after another.
QPolygonF MapFrame::trimmed(QPolygonF line) const {
    constexpr double kRoom = 2000; // Dashes keep their places through a pan as long as their line is not cut.
    const QRectF border = area.adjusted(-kRoom, -kRoom, kRoom, kRoom);
    if (std::ranges::all_of(line, [&](QPointF point) { return border.contains(point); })) {
        return line;
    }
    for (const QPointF outwards : {QPointF(1, 0), QPointF(0, 1), QPointF(-1, 0), QPointF(0, -1)}) {
        const QPointF corner = outwards.x() + outwards.y() > 0 ? border.bottomRight() : border.topLeft();
        const auto beyond = [&](QPointF point) { return QPointF::dotProduct(point - corner, outwards); };
        QPolygonF kept;
        for (qsizetype i = 0; i < line.size(); ++i) {
            const double here = beyond(line[i]);
            if (const double before = i > 0 ? beyond(line[i - 1]) : here; (before > 0) != (here > 0)) {
                kept << line[i - 1] + (line[i] - line[i - 1]) * (before / (before - here));
            }
            if (here <= 0) {
                kept << line[i];
            }
        }
        line = kept;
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
