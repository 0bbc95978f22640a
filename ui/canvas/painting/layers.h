#pragma once

#include "canvas/painting/look.h"

#include <QImage>
#include <QPen>

// The parts of a map, from the bottom up. The canvas and paintMap() both paint with these, in pixels.
namespace pipewright {

/// The image file of the network's backdrop, or nothing.
QString backdropFile(const DrawnNetwork& drawn);
/// Null if it cannot be read. A huge image is reduced.
QImage readBackdrop(const QString& file);
void paintGround(QPainter& painter, const MapLook& look, const MapFrame& frame, const QImage& backdrop);

void paintNetwork(QPainter& painter, const MapLook& look, const MapFrame& frame);
QPen toQPen(const LinePen& pen);
/// A place on a link's route, with the direction there in pixels.
SymbolPlace placeOnRoute(std::span<const Point> route, double share, const MapFrame& frame);
/// Where a link's limit mark sits.
constexpr double kMarkShare = 0.3;
/// A fire stands above its junction, which keeps its colour and its mark.
constexpr QPointF kFlameOffset(0, -20);
/// What lies this many pixels outside the frame may still reach into it.
constexpr double kSymbolMargin = 16;

struct PlacedLabel {
    QRectF box;
    QString name;  // The first line, if any.
    QString value; // The second.
    QColor colour;
};

/// As many labels as fit without touching one another, a symbol, a note or any of `keepClear`.
std::vector<PlacedLabel> placeLabels(const MapLook& look, const MapFrame& frame, std::span<const QRectF> keepClear);
void paintLabels(QPainter& painter, const MapLook& look, const std::vector<PlacedLabel>& labels);
QRectF noteBox(const Note& note, const MapFrame& frame);
void paintNotes(QPainter& painter, const MapLook& look, const MapFrame& frame);

/// All of the above, with the labels clear of the legend, the scale bar and `covered`.
void paintDrawing(QPainter& painter, const MapLook& look, const MapFrame& frame, const QImage& backdrop,
                  const QRectF& covered = {});

/// For the selection, what is under the pointer, and the style's highlights.
void paintHighlight(QPainter& painter, const MapLook& look, const MapFrame& frame, std::span<const ElementRef> elements,
                    const HighlightStyle& style);

/// In the top right corner of `area`. Empty if there is no legend.
QRectF legendBox(std::span<const LegendSection> legend, const QRectF& area);
void paintLegend(QPainter& painter, std::span<const LegendSection> legend, const QRectF& area, const MapTheme& theme);
/// In the bottom left corner. A schematic map has none.
QRectF scaleBarBox(const MapLook& look, const MapFrame& frame);
void paintScaleBar(QPainter& painter, const MapLook& look, const MapFrame& frame);

/// A few words on a rounded plate whose top left corner is given. Without words there is none.
QRectF plateBox(QPointF corner, const QString& text);
void paintPlate(QPainter& painter, QPointF corner, const QString& text, const QColor& colour, const MapTheme& theme);

} // namespace pipewright
