#include "canvas/map_highlight.h"

#include "canvas/map_layers.h"

#include <QPainter>

namespace pipewright {

void paintHighlight(QPainter& painter, const MapLook& look, const MapFrame& frame, std::span<const ElementRef> elements,
                    int alpha) {
    constexpr std::size_t kManyElements = 400;
    const bool many = elements.size() > kManyElements;
    const double size = many ? look.symbolSize(frame) : 1;
    const QColor glow = withAlpha(look.theme.accent, alpha);
    const MapExtent seen = frame.visible(16);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, !many);
    for (const ElementRef& element : elements) {
        const SceneNode* node = element.kind == ElementKind::Node ? look.scene.findNode(element.id) : nullptr;
        const SceneLink* link = element.kind == ElementKind::Link ? look.scene.findLink(element.id) : nullptr;
        const Note* note =
            element.kind == ElementKind::Note ? findById(look.scene.network().notes, element.id) : nullptr;

        if (node != nullptr && seen.meets({node->at, node->at})) {
            // A ring, which leaves the node's own colour to be seen.
            const double radius = (symbolRadius(symbolOf(node->node->type)) + 3) * size;
            painter.setPen(QPen(withAlpha(glow, 2 * alpha), many ? 1 : 4));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(frame.toPixels(node->at), radius, radius);
        } else if (link != nullptr && link->box.meets(seen)) {
            const double width = (look.pens[look.penOfPiece[link->firstPiece]].width + 8) * size;
            painter.setPen(QPen(glow, width, Qt::SolidLine, many ? Qt::FlatCap : Qt::RoundCap, Qt::RoundJoin));
            painter.drawPolyline(frame.toPixels(look.scene.points(link->run)));
        } else if (note != nullptr) {
            painter.setPen(withAlpha(glow, 2 * alpha));
            painter.setBrush(withAlpha(glow, alpha / 2));
            painter.drawRoundedRect(noteBox(*note, frame), 3, 3);
        }
    }
    painter.restore();
}

std::vector<Point> pointsOf(const MapScene& scene, std::span<const ElementRef> elements) {
    std::vector<Point> points;
    for (const ElementRef& element : elements) {
        if (const SceneNode* node = element.kind == ElementKind::Node ? scene.findNode(element.id) : nullptr) {
            points.push_back(node->at);
        } else if (const SceneLink* link = element.kind == ElementKind::Link ? scene.findLink(element.id) : nullptr) {
            points.insert(points.end(), {link->box.low, link->box.high});
        } else if (const Note* note =
                       element.kind == ElementKind::Note ? findById(scene.network().notes, element.id) : nullptr) {
            points.push_back(note->position);
        }
    }
    return points;
}

} // namespace pipewright
