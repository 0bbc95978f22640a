#pragma once

#include "model/diagnostic.h"
#include "model/geometry.h"

#include <QGraphicsItem>

namespace pipewright {

/// A node, link or note in the scene. It is there to be found, and paints nothing: the map is painted in one pass.
class ElementItem : public QGraphicsItem {
public:
    struct Placement {
        const std::string& id;
        std::span<const Point> route; // One point, but for a link. It must last until the next place().
        QSizeF textPixels;            // Of a note, which keeps its size on screen.
    };

    explicit ElementItem(ElementRef element);

    const ElementRef& element() const { return element_; }
    /// In the list of its kind.
    std::size_t position() const { return position_; }
    /// The scene's index hears of this only if the bounds change.
    void place(std::size_t position, const Placement& placement);
    double distanceTo(Point point) const;
    bool liesIn(const MapExtent& box) const;

    QRectF boundingRect() const override { return bounds_; }
    void paint(QPainter* /*painter*/, const QStyleOptionGraphicsItem* /*option*/, QWidget* /*widget*/) override {}

private:
    ElementRef element_;
    std::size_t position_ = 0;
    std::span<const Point> route_;
    QRectF bounds_;
};

/// Wider than `box` by `margin` and by its rounding error, as a rectangle without area intersects nothing.
QRectF rectAround(const MapExtent& box, double margin = 0);

} // namespace pipewright
