#include "canvas/painting/symbols.h"

#include <QImage>
#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

void drawReservoir(QPainter& painter) {
    painter.drawPolygon(QPolygonF{{-11, -5}, {11, -5}, {7, 7}, {-7, 7}});
    painter.drawLine(QPointF(-11, -5), QPointF(-12, -8));
    painter.drawLine(QPointF(11, -5), QPointF(12, -8));
}

void drawTank(QPainter& painter, const MapTheme& theme) {
    const QRectF shell(-8, -9, 16, 18);
    painter.drawRoundedRect(shell, 2, 2);
    painter.setBrush(theme.paper);
    painter.drawRoundedRect(QRectF(shell.topLeft(), QSizeF(shell.width(), 5)), 1.5, 1.5);
}

void drawPump(QPainter& painter, const MapTheme& theme) {
    painter.drawEllipse(QPointF(), 8.5, 8.5);
    painter.setBrush(theme.ink);
    painter.setPen(Qt::NoPen);
    painter.drawPolygon(QPolygonF{{-3.5, -5}, {6, 0}, {-3.5, 5}});
}

void drawViolation(QPainter& painter, const QColor& fill, const MapTheme& theme) {
    painter.setPen(QPen(theme.paper, 1, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(fill);
    painter.drawPolygon(QPolygonF{{0, -10.5}, {10, 7}, {-10, 7}});
    painter.setPen(QPen(theme.paper, 1.9, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QPointF(0, -4), QPointF(0, 0.8));
    painter.drawLine(QPointF(0, 4), QPointF(0, 4.05));
}

void drawFlame(QPainter& painter, const MapTheme& theme) {
    QPainterPath flame({1, -12});
    flame.cubicTo(2, -6, 8, -4, 8, 3);
    flame.cubicTo(8, 8, 4, 11, 0, 11);
    flame.cubicTo(-4, 11, -8, 8, -8, 3);
    flame.cubicTo(-8, 0, -6.5, -3, -5, -5);
    flame.lineTo(-3, -2);
    flame.cubicTo(-3.5, -6, -2, -9, 1, -12);
    painter.drawPath(flame);
    QPainterPath core({0, 0.5});
    core.cubicTo(5.5, 6, 2.5, 8.5, 0, 8.5);
    core.cubicTo(-2.5, 8.5, -5.5, 6, 0, 0.5);
    painter.fillPath(core, theme.paper);
}

void drawBurst(QPainter& painter, const MapTheme& theme) {
    painter.drawEllipse(QPointF(), 9, 9);
    painter.setPen(QPen(theme.paper, 2.4, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QPointF(-3.8, -3.8), QPointF(3.8, 3.8));
    painter.drawLine(QPointF(-3.8, 3.8), QPointF(3.8, -3.8));
}

void drawAtOrigin(QPainter& painter, Symbol symbol, const QColor& fill, const MapTheme& theme) {
    painter.setPen(QPen(theme.ink, 1.2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(fill);
    switch (symbol) {
    case Symbol::Junction:
        painter.setPen(QPen(withAlpha(theme.ink, 210), 1));
        painter.drawEllipse(QPointF(), 4.8, 4.8);
        break;
    case Symbol::Reservoir:
        drawReservoir(painter);
        break;
    case Symbol::Tank:
        drawTank(painter, theme);
        break;
    case Symbol::Pump:
        drawPump(painter, theme);
        break;
    case Symbol::Valve:
        painter.drawPolygon(QPolygonF{{-8, -5.5}, {8, 5.5}, {8, -5.5}, {-8, 5.5}});
        break;
    case Symbol::CheckValve:
        painter.drawPolygon(QPolygonF{{-4, -4.5}, {4, 0}, {-4, 4.5}});
        painter.drawLine(QPointF(4, -4.5), QPointF(4, 4.5));
        break;
    case Symbol::Joint:
        painter.drawLine(QPointF(0, -6), QPointF(0, 6));
        break;
    case Symbol::Arrow:
        painter.setPen(Qt::NoPen);
        painter.drawPolygon(QPolygonF{{5.5, 0}, {-4.5, -4.5}, {-2.5, 0}, {-4.5, 4.5}});
        break;
    case Symbol::Violation:
        drawViolation(painter, fill, theme);
        break;
    case Symbol::Binding:
        painter.setPen(QPen(fill, 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.setBrush(Qt::NoBrush);
        painter.drawPolygon(QPolygonF{{0, -10}, {10, 0}, {0, 10}, {-10, 0}});
        break;
    case Symbol::Fire:
        drawFlame(painter, theme);
        break;
    case Symbol::Burst:
        drawBurst(painter, theme);
        break;
    }
}

} // namespace

double symbolRadius(Symbol symbol) {
    switch (symbol) {
    case Symbol::Junction:
    case Symbol::CheckValve:
    case Symbol::Joint:
    case Symbol::Arrow:
        return 6;
    case Symbol::Reservoir:
        return 12;
    default:
        return 10;
    }
}

double Crowding::sizeOf(Symbol symbol) const {
    switch (symbol) {
    case Symbol::Junction:
        return scale;
    case Symbol::Violation:
    case Symbol::Binding:
        return std::max(scale, 0.5);
    case Symbol::Pump:
    case Symbol::Valve:
        return std::max(scale, 0.6);
    case Symbol::Reservoir:
    case Symbol::Tank:
        return std::max(scale, 0.7);
    default:
        return 1;
    }
}

void paintSymbol(QPainter& painter, Symbol symbol, SymbolPlace place, const QColor& fill, const MapTheme& theme,
                 double size) {
    const QTransform before = painter.transform();
    const QPointF along = place.direction * size;
    painter.setTransform({along.x(), along.y(), -along.y(), along.x(), place.centre.x(), place.centre.y()}, true);
    drawAtOrigin(painter, symbol, fill, theme);
    painter.setTransform(before);
}

void paintSymbols(QPainter& painter, Symbol symbol, std::span<const QPointF> centres, const QColor& fill,
                  const MapTheme& theme, double size) {
    constexpr std::size_t kCrowd = 40;
    const bool isRaster = painter.paintEngine()->type() == QPaintEngine::Raster;
    if (centres.size() < kCrowd || !isRaster || painter.transform().isScaling()) {
        for (const QPointF& centre : centres) {
            paintSymbol(painter, symbol, {centre}, fill, theme, size);
        }
        return;
    }
    const double ratio = painter.device()->devicePixelRatioF();
    const int side = static_cast<int>(std::ceil(2 * (symbolRadius(symbol) * size + 1) * ratio));
    const QPointF middle = QPointF(side, side) / (2 * ratio);
    QImage stamp(side, side, QImage::Format_ARGB32_Premultiplied);
    stamp.setDevicePixelRatio(ratio);
    stamp.fill(Qt::transparent);
    {
        QPainter stamper(&stamp);
        stamper.setRenderHint(QPainter::Antialiasing);
        paintSymbol(stamper, symbol, {middle}, fill, theme, size);
    }
    for (const QPointF& centre : centres) {
        painter.drawImage(centre - middle, stamp);
    }
}

} // namespace pipewright
