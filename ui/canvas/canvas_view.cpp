#include "canvas/canvas.h"
#include "canvas/items/map_scene.h"
#include "canvas/painting/layers.h"

#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <algorithm>
#include <utility>

namespace pipewright {
namespace {

constexpr QPointF kBadgeCorner(10, 10);
constexpr int kSelectedAlpha = 80;
constexpr int kHoveredAlpha = 36;

/// The part of the viewport that a fitted network takes, clear of the legend and with room for labels.
QRectF roomIn(const QRectF& area, const MapOptions& options) {
    constexpr double kLegendPixels = 125;
    const double margin = std::min({48.0, area.width() / 12, area.height() / 8});
    const double legend = options.legend && area.width() > 2.5 * kLegendPixels ? kLegendPixels : 0;
    return area.marginsRemoved({margin, margin, margin + legend, margin});
}

} // namespace

// Scroll bars count pixels in an int, which a deep zoom on coordinates in the millions would overflow. So the
// transform also carries the way to the view's centre, and the bars count from there.
void Canvas::anchorView(const MapView& view) {
    constexpr double kScrollPixels = 1e8;
    const QScopedValueRollback guard(anchoring_, true);
    anchor_ = view;
    const QPointF origin = MapFrame{viewport()->rect(), anchor_}.toPixels(Point{});
    setTransform({anchor_.pixelsPerUnit, 0, 0, -anchor_.pixelsPerUnit, origin.x(), origin.y()});
    setSceneRect(rectAround({anchor_.centre, anchor_.centre}, kScrollPixels / anchor_.pixelsPerUnit));
    horizontalScrollBar()->setValue(0);
    verticalScrollBar()->setValue(0);
}

void Canvas::viewMoved() {
    fitted_ = false;
    if (pointer_) {
        pointer_->point = toMap(pointer_->pixel);
    }
    redraw();
    emit viewChanged(view());
}

MapView Canvas::view() const {
    const auto [centre, scale] = anchor_;
    return {centre + Point{horizontalScrollBar()->value() / scale, -verticalScrollBar()->value() / scale}, scale};
}

void Canvas::setView(const MapView& view) {
    if (view != this->view() && view.pixelsPerUnit > 0) {
        anchorView(view);
        viewMoved();
    }
}

void Canvas::scrollContentsBy(int dx, int dy) {
    QGraphicsView::scrollContentsBy(dx, dy);
    if (!anchoring_) {
        viewMoved();
        refreshTool();
    }
}

void Canvas::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    anchorView(view());
    if (fitted_) {
        fit();
    }
}

void Canvas::fit() {
    const QRectF area = viewport()->rect();
    std::vector<Point> places = alsoFitted_;
    if (const auto own = drawn().extent()) {
        places.insert(places.end(), {own->low, own->high});
    }
    setView(fittedView(extentOfAny(places), area, roomIn(area, options())));
    fitted_ = true;
}

void Canvas::alsoFit(std::vector<Point> places) {
    alsoFitted_ = std::move(places);
    if (fitted_) {
        fit();
    }
}

void Canvas::reveal(const std::vector<ElementRef>& elements) {
    const std::optional<MapExtent> extent = drawn().extent(elements);
    if (!extent) {
        return;
    }
    // Near enough to read the labels around them, and no nearer.
    constexpr double kReadablePixels = 90;
    const QRectF area = viewport()->rect();
    const double spacing = drawn().spacing();
    double scale = std::max(view().pixelsPerUnit, spacing > 0 ? kReadablePixels / spacing : 0);
    const QRectF room = roomIn(area, options());
    if (extent->width() * scale > room.width() || extent->height() * scale > room.height()) {
        setView(fittedView(extent, area, room));
    } else if (scale != view().pixelsPerUnit || !room.contains(toPixels(extent->low)) ||
               !room.contains(toPixels(extent->high))) {
        setView({extent->centre(), scale});
    }
}

void Canvas::zoomAt(QPointF pixel, double factor) {
    const MapView view = this->view();
    // Far enough for any map, and near enough that coordinates in pixels stay within what Qt can draw.
    const MapExtent extent = drawn().extent().value_or(MapExtent{});
    const double span = drawn().links().empty() ? 1000 : std::max({extent.width(), extent.height(), 1e-6});
    const double least = std::min({20 / span, 0.01, view.pixelsPerUnit});
    const double scale = std::clamp(view.pixelsPerUnit * factor, least, std::max(2e6 / span, view.pixelsPerUnit));
    const Point fixed = toMap(pixel);
    setView({fixed + (view.centre - fixed) * (view.pixelsPerUnit / scale), scale});
}

void Canvas::zoomBy(double factor) {
    zoomAt(mapFrame().area.center(), factor);
}

QPointF Canvas::toPixels(Point point) const {
    return viewportTransform().map(QPointF(point.x, point.y));
}

Point Canvas::toMap(QPointF pixel) const {
    const QPointF point = viewportTransform().inverted().map(pixel);
    return {point.x(), point.y()};
}

MapFrame Canvas::mapFrame() const {
    return {viewport()->rect(), view()};
}

void Canvas::redraw() {
    pictureIsStale_ = true;
    viewport()->update();
}

// QGraphicsView's own would sort and visit every item in view, even for a hover, though none of them paints.
void Canvas::paintEvent(QPaintEvent* /*event*/) {
    const MapFrame frame = mapFrame();
    if (const QSize size = viewport()->size() * devicePixelRatio(); picture_.size() != size) {
        picture_ = QPixmap(size);
        picture_.setDevicePixelRatio(devicePixelRatio());
        pictureIsStale_ = true;
    }
    if (std::exchange(pictureIsStale_, false)) {
        picture_.fill(theme().paper);
        QPainter painter(&picture_);
        paintDrawing(painter, look(), frame, backdrop_, plateBox(kBadgeCorner, badge_));
    }
    QPainter painter(viewport());
    painter.drawPixmap(0, 0, picture_);
    painter.setRenderHint(QPainter::Antialiasing);
    if (selection_) {
        paintHighlight(painter, look(), frame, selection_->elements(), {withAlpha(theme().accent, kSelectedAlpha)});
    }
    if (hovered_) {
        paintHighlight(painter, look(), frame, {&*hovered_, 1}, {withAlpha(theme().accent, kHoveredAlpha)});
    }
    painter.save();
    activeTool().paint(painter, pointer_ ? &*pointer_ : nullptr);
    painter.restore();
    paintLegend(painter, look().shownLegend(), frame.area, theme());
    paintScaleBar(painter, look(), frame);
    paintPlate(painter, kBadgeCorner, isPicking() ? hint() : badge_, isPicking() ? theme().accent : theme().ink,
               theme());
}

} // namespace pipewright
