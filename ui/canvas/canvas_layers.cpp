#include "canvas/canvas_state.h"
#include "canvas/painting/layers.h"

#include <QGraphicsRectItem>
#include <QPainter>

namespace pipewright {
namespace {

constexpr QPointF kBadgeCorner(10, 10);
constexpr int kSelectedAlpha = 80;
constexpr int kHoveredAlpha = 36;

/// A sheet as large as the viewport, painted in its pixels. An item for each element would be far too slow.
class Layer : public QGraphicsRectItem {
public:
    explicit Layer(std::function<void(QPainter&)> paintContent) : paintContent_(std::move(paintContent)) {
        setPen(Qt::NoPen);
    }

    void paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/, QWidget* /*widget*/) override {
        painter->setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
        paintContent_(*painter);
    }

private:
    std::function<void(QPainter&)> paintContent_;
};

} // namespace

void Canvas::State::addLayers() {
    // Cached, so that hovering and previews do not paint the network again.
    mapLayer = new Layer([this](QPainter& painter) { paintMapLayer(painter); });
    mapLayer->setCacheMode(QGraphicsItem::DeviceCoordinateCache);
    layers.setItemIndexMethod(QGraphicsScene::NoIndex);
    layers.addItem(mapLayer);
    layers.addItem(new Layer([this](QPainter& painter) { paintToolLayer(painter); }));
    layers.addItem(new Layer([this](QPainter& painter) { paintLegendLayer(painter); }));
}

void Canvas::State::resizeLayers() {
    const QRectF area = canvas.viewport()->rect();
    layers.setSceneRect(area);
    for (QGraphicsItem* layer : layers.items()) {
        static_cast<Layer*>(layer)->setRect(area);
    }
}

void Canvas::State::paintMapLayer(QPainter& painter) {
    const MapFrame frame = canvas.mapFrame();
    painter.fillRect(frame.area.toRect(), canvas.look().theme.paper);
    paintDrawing(painter, canvas.look(), frame, backdrop, plateBox(kBadgeCorner, badge));
}

void Canvas::State::paintToolLayer(QPainter& painter) {
    if (selection) {
        paintHighlight(painter, canvas.look(), canvas.mapFrame(), selection->elements(),
                       {withAlpha(canvas.theme().accent, kSelectedAlpha)});
    }
    if (hovered) {
        paintHighlight(painter, canvas.look(), canvas.mapFrame(), {&*hovered, 1},
                       {withAlpha(canvas.theme().accent, kHoveredAlpha)});
    }
    activeTool().paint(painter, pointer ? &*pointer : nullptr);
}

void Canvas::State::paintLegendLayer(QPainter& painter) {
    const MapFrame frame = canvas.mapFrame();
    paintLegend(painter, canvas.look().shownLegend(), frame.area, canvas.theme());
    paintScaleBar(painter, canvas.look(), frame);
    const bool picking = pickTool.isWaiting();
    paintPlate(painter, kBadgeCorner, picking ? pickTool.hint() : badge,
               picking ? canvas.look().theme.accent : canvas.look().theme.ink, canvas.look().theme);
}

} // namespace pipewright
