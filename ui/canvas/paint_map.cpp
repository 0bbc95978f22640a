#include "canvas/paint_map.h"

#include "canvas/map_layers.h"

#include <QPainter>
#include <algorithm>

namespace pipewright {

void paintDrawing(QPainter& painter, const MapLook& look, const MapFrame& frame, const QImage& backdrop,
                  const QRectF& covered) {
    paintGround(painter, look, frame, backdrop);
    paintNetwork(painter, look, frame);
    const std::array keepClear{legendBox(look, frame.area), scaleBarBox(look, frame), covered};
    paintLabels(painter, look, placeLabels(look, frame, keepClear));
    paintNotes(painter, look, frame);
}

void paintMap(QPainter& painter, const QRectF& area, const MapContent& content, const MapStyle& style, double pixel) {
    const MapScene scene(content, style.overrides ? style.overrides->ghosts : nullptr);
    const MapLook look(scene, style, MapTheme::light());
    const QRectF page(QPointF(), area.size() / pixel);
    // The margins leave room for the labels of the outermost nodes.
    const QRectF room = page.marginsRemoved({44, 40, 48 + legendBox(look, page).width(), 48});
    const MapFrame frame{page, fittedView(scene.extent(), page, room)};
    const QString image = style.options.backdrop ? backdropFile(scene) : QString();

    painter.save();
    painter.translate(area.topLeft());
    painter.scale(pixel, pixel);
    painter.setClipRect(page, Qt::IntersectClip);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    paintDrawing(painter, look, frame, image.isEmpty() ? QImage() : readBackdrop(image));
    paintLegend(painter, look, page);
    paintScaleBar(painter, look, frame);
    painter.restore();
}

double mapAspectRatio(const Network& network) {
    constexpr double kFlattest = 100;
    const MapExtent extent = extentOf(network).value_or(MapExtent{});
    const double least = std::max(extent.width(), extent.height()) / kFlattest;
    return least > 0 ? std::max(extent.width(), least) / std::max(extent.height(), least) : 1;
}

} // namespace pipewright
