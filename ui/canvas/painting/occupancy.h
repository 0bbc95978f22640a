#pragma once

#include <QRectF>
#include <vector>

namespace pipewright {

/// Which parts of an area are taken, in coarse cells.
class Occupancy {
public:
    explicit Occupancy(const QRectF& area);

    void take(const QRectF& box);
    void takeLine(QPointF from, QPointF to);
    /// Whether the box lies within the area and touches nothing that is taken.
    bool isFree(const QRectF& box) const;

private:
    QRect cellsOf(const QRectF& box) const;

    QRectF area_;
    int columns_;
    int rows_;
    std::vector<char> cells_;
};

} // namespace pipewright
