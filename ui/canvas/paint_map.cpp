#include "canvas/paint_map.h"

#include "canvas/map_layers.h"

#include <QPainter>
#include <algorithm>

namespace pipewright {

void paintMap(QPainter& painter, const QRectF& area, const MapContent& content, const MapStyle& style, double pixel) {
    const MapScene scene(content, style.overrides ? style.overrides->ghosts : nullptr);
    const MapLook look(scene, style, MapTheme::light());
    const QRectF page(QPointF(), area.size() / pixel);
    const QRectF legend = legendBox(look, page);
    // The margins leave room for the labels of the outermost nodes.
    const QRectF room = page.marginsRemoved({44, 40, 48 + legend.width(), 48});
    const MapFrame frame{page, fittedView(scene.extent(), page, room)};
    const QString image = style.options.backdrop ? backdropFile(scene) : QString();

    painter.save();
    painter.translate(area.topLeft());
    painter.scale(pixel, pixel);
    painter.setClipRect(page, Qt::IntersectClip);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    paintGround(painter, look, frame, image.isEmpty() ? QImage() : readBackdrop(image));
    paintNetwork(painter, look, frame);
    paintLabels(painter, look, placeLabels(look, frame, std::array{legend, scaleBarBox(look, frame)}));
    paintNotes(painter, look, frame);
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
