#include "canvas/painting/layers.h"

#include <QPainter>
#include <algorithm>

namespace pipewright {

void paintHighlight(QPainter& painter, const MapLook& look, const MapFrame& frame, std::span<const ElementRef> elements,
                    const HighlightStyle& style) {
    constexpr std::size_t kManyElements = 400;
    const bool many = elements.size() > kManyElements;
    const double size = many ? look.crowding(frame).scale : 1;
    const QColor strong = withAlpha(style.colour, std::min(255, 2 * style.colour.alpha()));
    const MapExtent seen = frame.visible(kSymbolMargin);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, !many);
    for (const ElementRef& element : elements) {
        if (const DrawnNode* node = look.drawn.nodeOf(element); node != nullptr && seen.contains(node->at)) {
            const double radius = (symbolRadius(symbolOf(node->node->type)) + 3) * size;
            painter.setPen(QPen(strong, many ? 1 : 4));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(frame.toPixels(node->at), radius, radius);
        } else if (const DrawnLink* link = look.drawn.linkOf(element); link != nullptr && link->box.meets(seen)) {
            const double width = (look.pens[look.penOfPiece[link->firstPiece]].width + 2 * style.margin) * size;
            QPen pen = toQPen({style.colour.rgba(), width, style.dashed});
            pen.setCapStyle(many || style.dashed ? Qt::FlatCap : Qt::RoundCap);
            painter.setPen(pen);
            painter.drawPolyline(frame.trimmed(frame.toPixels(look.drawn.points(link->run))));
        } else if (const Note* note = look.drawn.noteOf(element)) {
            painter.setPen(strong);
            painter.setBrush(withAlpha(style.colour, style.colour.alpha() / 2));
            painter.drawRoundedRect(noteBox(*note, frame), 3, 3);
        }
    }
    painter.restore();
}

} // namespace pipewright
