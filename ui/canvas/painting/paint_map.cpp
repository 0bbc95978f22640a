#include "canvas/painting/paint_map.h"

#include "canvas/painting/layers.h"

#include <QPainter>
#include <algorithm>

namespace pipewright {

void paintDrawing(QPainter& painter, const MapLook& look, const MapFrame& frame, const QImage& backdrop,
                  const QRectF& covered) {
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    paintGround(painter, look, frame, backdrop);
    for (const Highlight& highlight : look.style.highlights) {
        paintHighlight(painter, look, frame, highlight.elements, highlight.style);
    }
    paintNetwork(painter, look, frame);
    const std::array keepClear{legendBox(look.shownLegend(), frame.area), scaleBarBox(look, frame), covered};
    paintLabels(painter, look, placeLabels(look, frame, keepClear));
    paintNotes(painter, look, frame);
}

void paintMap(QPainter& painter, const QRectF& area, const MapContent& content, const MapStyle& style, double pixel) {
    const DrawnNetwork drawn(content, style.overrides ? style.overrides->ghosts : nullptr);
    const MapLook look(drawn, style, MapTheme::light());
    const QRectF page(QPointF(), area.size() / pixel);
    // The margins leave room for the labels of the outermost nodes.
    const QRectF room = page.marginsRemoved({44, 40, 48 + legendBox(look.shownLegend(), page).width(), 48});
    const MapFrame frame{page, fittedView(drawn.extent(), page, room)};
    const QString image = style.options.backdrop ? backdropFile(drawn) : QString();

    painter.save();
    painter.translate(area.topLeft());
    painter.scale(pixel, pixel);
    painter.setClipRect(page, Qt::IntersectClip);
    paintDrawing(painter, look, frame, image.isEmpty() ? QImage() : readBackdrop(image));
    paintLegend(painter, look.shownLegend(), page, look.theme);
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
