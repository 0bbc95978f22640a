#include "canvas/painting/layers.h"
#include "model/units.h"
#include "widgets/number_text.h"

#include <QFontMetricsF>
#include <QLocale>
#include <QPainter>
#include <algorithm>

namespace pipewright {
namespace {

constexpr double kEdgeMargin = 10;
constexpr double kLegendPadding = 9;
constexpr double kLegendRow = 15;
constexpr double kSectionGap = 7;
constexpr double kSwatchWidth = 26;
constexpr double kLongestScaleBar = 140;
constexpr int kPlateTextPixels = 12;

QFont legendTitleFont() {
    QFont font = mapFont();
    font.setBold(true);
    return font;
}

struct LegendLayout {
    std::vector<QPointF> corners; // Of the sections, from the legend's own.
    QSizeF size;
};

/// Sections stack, and start a new column where the area is too low for them.
LegendLayout layOutLegend(std::span<const LegendSection> sections, double mostHeight) {
    const QFontMetricsF plain(mapFont());
    const QFontMetricsF bold(legendTitleFont());
    LegendLayout layout;
    QPointF next(kLegendPadding, kLegendPadding);
    for (const LegendSection& section : sections) {
        double width = bold.horizontalAdvance(section.title);
        for (const LegendRow& row : section.rows) {
            width = std::max(width, kSwatchWidth + plain.horizontalAdvance(row.text));
        }
        for (const QString& note : section.notes) {
            width = std::max(width, plain.horizontalAdvance(note));
        }
        const auto lines = std::ssize(section.rows) + section.notes.size() + (section.title.isEmpty() ? 0 : 1);
        const double height = kLegendRow * static_cast<double>(lines);
        if (next.y() > kLegendPadding && next.y() + height + kLegendPadding > mostHeight) {
            next = {layout.size.width() + kSectionGap, kLegendPadding};
        }
        layout.corners.push_back(next);
        layout.size = layout.size.expandedTo({next.x() + width + kLegendPadding, next.y() + height + kLegendPadding});
        next.ry() += height + kSectionGap;
    }
    return layout;
}

void paintCard(QPainter& painter, const QRectF& box, const MapTheme& theme) {
    painter.setPen(QPen(withAlpha(theme.faint, 170), 1));
    painter.setBrush(withAlpha(theme.paper, 238));
    painter.drawRoundedRect(QRectF(box.toRect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

void paintLegendRow(QPainter& painter, const LegendRow& row, QPointF corner, const MapTheme& theme) {
    const QPointF middle = corner + QPointF(9, kLegendRow / 2);
    if (row.symbol) {
        paintSymbol(painter, *row.symbol, {middle}, QColor::fromRgba(row.pen.colour), theme,
                    *row.symbol == Symbol::Junction ? 0.95 : 0.65);
    } else {
        painter.setPen(toQPen(row.pen));
        painter.drawLine(middle - QPointF(9, 0), middle + QPointF(9, 0));
    }
    painter.setPen(theme.ink);
    painter.drawText(corner + QPointF(kSwatchWidth, kLegendRow - 3.5), row.text);
}

} // namespace

QRectF legendBox(std::span<const LegendSection> legend, const QRectF& area) {
    if (legend.empty()) {
        return {};
    }
    const QSizeF size = layOutLegend(legend, area.height() - 2 * kEdgeMargin).size;
    return {area.topRight() + QPointF(-kEdgeMargin - size.width(), kEdgeMargin), size};
}

void paintLegend(QPainter& painter, std::span<const LegendSection> legend, const QRectF& area, const MapTheme& theme) {
    const QRectF box = legendBox(legend, area);
    if (box.isEmpty()) {
        return;
    }
    paintCard(painter, box, theme);
    const LegendLayout layout = layOutLegend(legend, area.height() - 2 * kEdgeMargin);
    for (std::size_t i = 0; i < legend.size(); ++i) {
        QPointF corner = box.topLeft() + layout.corners[i];
        if (const QString& title = legend[i].title; !title.isEmpty()) {
            painter.setFont(legendTitleFont());
            painter.setPen(theme.ink);
            painter.drawText(corner + QPointF(0, kLegendRow - 5), title);
            corner.ry() += kLegendRow;
        }
        painter.setFont(mapFont());
        painter.setPen(theme.mutedInk);
        for (const QString& note : legend[i].notes) {
            painter.drawText(corner + QPointF(0, kLegendRow - 5), note);
            corner.ry() += kLegendRow;
        }
        for (const LegendRow& row : legend[i].rows) {
            paintLegendRow(painter, row, corner, theme);
            corner.ry() += kLegendRow;
        }
    }
}

QRectF scaleBarBox(const MapLook& look, const MapFrame& frame) {
    if (!(look.drawn.network().settings.map.metresPerUnit > 0)) {
        return {};
    }
    return {frame.area.left() + kEdgeMargin + 4, frame.area.bottom() - kEdgeMargin - 22, kLongestScaleBar, 22};
}

void paintScaleBar(QPainter& painter, const MapLook& look, const MapFrame& frame) {
    const QRectF box = scaleBarBox(look, frame);
    if (box.isEmpty()) {
        return;
    }
    const Unit unit = unitOf(Quantity::Length, look.drawn.flowUnit());
    const double perPixel =
        look.drawn.network().settings.map.metresPerUnit.value_or(1) * unit.factor / frame.view.pixelsPerUnit;
    const double length = roundStepAbove(perPixel * kLongestScaleBar / 2.5);
    const QPointF left = box.bottomLeft().toPoint() + QPointF(0.5, -0.5);
    const QPointF right = left + QPointF(length / perPixel, 0);
    painter.setPen(QPen(look.theme.mutedInk, 1));
    painter.drawPolyline(QPolygonF{left - QPointF(0, 5), left, right, right - QPointF(0, 5)});
    painter.setFont(mapFont());
    painter.drawText(QRectF(left - QPointF(0, 20), right - QPointF(0, 3)), Qt::AlignCenter | Qt::TextDontClip,
                     QLocale().toString(length, 'g', 9) + u' ' + toQt(unit.symbol));
}

QRectF plateBox(QPointF corner, const QString& text) {
    const double width = QFontMetricsF(mapFont(kPlateTextPixels)).horizontalAdvance(text);
    return text.isEmpty() ? QRectF() : QRectF(corner, QSizeF(width + 2 * kLegendPadding, 2 * kPlateTextPixels));
}

void paintPlate(QPainter& painter, QPointF corner, const QString& text, const QColor& colour, const MapTheme& theme) {
    const QRectF box = plateBox(corner, text);
    if (box.isEmpty()) {
        return;
    }
    painter.setFont(mapFont(kPlateTextPixels));
    paintCard(painter, box, theme);
    painter.setPen(colour);
    painter.drawText(box, Qt::AlignCenter, text);
}

} // namespace pipewright
