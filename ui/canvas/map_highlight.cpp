#include "canvas/map_layers.h"

#include <QPainter>

namespace pipewright {

void paintHighlight(QPainter& painter, const MapLook& look, const MapFrame& frame, std::span<const ElementRef> elements,
                    int alpha) {
    constexpr std::size_t kManyElements = 400;
    const bool many = elements.size() > kManyElements;
    const double size = many ? look.crowding(frame).scale : 1;
    const QColor glow = withAlpha(look.theme.accent, alpha);
    const MapExtent seen = frame.visible(kSymbolMargin);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, !many);
    for (const ElementRef& element : elements) {
        if (const SceneNode* node = look.scene.nodeOf(element); node != nullptr && seen.contains(node->at)) {
            // A ring, which leaves the node's own colour to be seen.
            const double radius = (symbolRadius(symbolOf(node->node->type)) + 3) * size;
            painter.setPen(QPen(withAlpha(glow, 2 * alpha), many ? 1 : 4));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(frame.toPixels(node->at), radius, radius);
        } else if (const SceneLink* link = look.scene.linkOf(element); link != nullptr && link->box.meets(seen)) {
            const double width = (look.pens[look.penOfPiece[link->firstPiece]].width + 8) * size;
            painter.setPen(QPen(glow, width, Qt::SolidLine, many ? Qt::FlatCap : Qt::RoundCap, Qt::RoundJoin));
            painter.drawPolyline(frame.toPixels(look.scene.points(link->run)));
        } else if (const Note* note = look.scene.noteOf(element)) {
            painter.setPen(withAlpha(glow, 2 * alpha));
            painter.setBrush(withAlpha(glow, alpha / 2));
            painter.drawRoundedRect(noteBox(*note, frame), 3, 3);
        }
    }
    painter.restore();
}

} // namespace pipewright
