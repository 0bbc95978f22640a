#include "canvas/painting/occupancy.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

int cellOf(double pixels) {
    constexpr double kCellPixels = 3;
    return static_cast<int>(pixels / kCellPixels);
}

} // namespace

Occupancy::Occupancy(const QRectF& area)
    : area_(area), columns_(cellOf(area.width()) + 1), rows_(cellOf(area.height()) + 1), cells_(columns_ * rows_) {}

void Occupancy::take(const QRectF& box) {
    const QRect cells = cellsOf(box);
    for (int row = cells.top(); row <= cells.bottom(); ++row) {
        std::fill_n(cells_.begin() + row * columns_ + cells.left(), cells.width(), char{1});
    }
}

void Occupancy::takeLine(QPointF from, QPointF to) {
    // Only the part inside the area is walked, as a line may be millions of pixels long.
    const QPointF along = to - from;
    double first = 0;
    double last = 1;
    const auto clip = [&](double start, double step, double low, double high) {
        if (step != 0) {
            first = std::max(first, std::min((low - start) / step, (high - start) / step));
            last = std::min(last, std::max((low - start) / step, (high - start) / step));
        }
    };
    clip(from.x(), along.x(), area_.left(), area_.right());
    clip(from.y(), along.y(), area_.top(), area_.bottom());
    const int steps =
        first <= last ? cellOf((last - first) * std::max(std::abs(along.x()), std::abs(along.y()))) + 1 : -1;
    for (int i = 0; i <= steps; ++i) {
        if (const QPointF point = from + along * std::lerp(first, last, 1.0 * i / steps); area_.contains(point)) {
            cells_[cellOf(point.y() - area_.top()) * columns_ + cellOf(point.x() - area_.left())] = 1;
        }
    }
}

bool Occupancy::isFree(const QRectF& box) const {
    const QRect cells = cellsOf(box);
    for (int row = cells.top(); row <= cells.bottom(); ++row) {
        const auto start = cells_.begin() + row * columns_ + cells.left();
        if (std::find(start, start + cells.width(), char{1}) != start + cells.width()) {
            return false;
        }
    }
    return area_.contains(box);
}

QRect Occupancy::cellsOf(const QRectF& box) const {
    const QRectF inside = (box & area_).translated(-area_.topLeft());
    if (inside.isEmpty()) {
        return {};
    }
    return {QPoint(cellOf(inside.left()), cellOf(inside.top())),
            QPoint(std::min(cellOf(inside.right()), columns_ - 1), std::min(cellOf(inside.bottom()), rows_ - 1))};
}

} // namespace pipewright
