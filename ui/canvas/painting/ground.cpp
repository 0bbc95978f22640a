#include "canvas/painting/layers.h"

#include <QDir>
#include <QImageReader>
#include <QPainter>
#include <cmath>

namespace pipewright {
namespace {

void paintBackdrop(QPainter& painter, const Backdrop& backdrop, const QImage& image, const MapFrame& frame) {
    const QRectF whole = QRectF(frame.toPixels(backdrop.lowerLeft), frame.toPixels(backdrop.upperRight)).normalized();
    const QRectF seen = whole & frame.area;
    if (seen.isEmpty()) {
        return;
    }
    const QTransform toImage = QTransform::fromTranslate(-whole.left(), -whole.top()) *
                               QTransform::fromScale(image.width() / whole.width(), image.height() / whole.height());
    painter.save();
    painter.setOpacity(0.6); // Faded, so that the network stands out on any image.
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(seen, image, toImage.mapRect(seen));
    painter.restore();
}

void paintGrid(QPainter& painter, const MapTheme& theme, const MapFrame& frame) {
    const double step = frame.gridStep();
    const double pixels = step * frame.view.pixelsPerUnit;
    const Point corner = frame.toMap(frame.area.topLeft());
    const QPointF first = frame.toPixels(Point{std::ceil(corner.x / step) * step, std::floor(corner.y / step) * step});
    const QRect area = frame.area.toRect();
    for (int i = 0; i * pixels < area.width(); ++i) {
        painter.fillRect(qRound(first.x() + i * pixels - 0.5), area.top(), 1, area.height(), theme.grid);
    }
    for (int i = 0; i * pixels < area.height(); ++i) {
        painter.fillRect(area.left(), qRound(first.y() + i * pixels - 0.5), area.width(), 1, theme.grid);
    }
}

} // namespace

QString backdropFile(const DrawnNetwork& drawn) {
    const std::optional<Backdrop>& backdrop = drawn.network().settings.map.backdrop;
    if (!backdrop || backdrop->imageFile.empty()) {
        return {};
    }
    return QDir(drawn.content().folder).filePath(QString::fromStdString(backdrop->imageFile));
}

QImage readBackdrop(const QString& file) {
    constexpr int kLongestSide = 5000;
    QImageReader reader(file);
    if (const QSize size = reader.size(); size.width() > kLongestSide || size.height() > kLongestSide) {
        reader.setScaledSize(size.scaled(kLongestSide, kLongestSide, Qt::KeepAspectRatio));
    }
    const QImage image = reader.read();
    return image.convertToFormat(image.hasAlphaChannel() ? QImage::Format_ARGB32_Premultiplied : QImage::Format_RGB32);
}

void paintGround(QPainter& painter, const MapLook& look, const MapFrame& frame, const QImage& backdrop) {
    const std::optional<Backdrop>& placed = look.drawn.network().settings.map.backdrop;
    if (look.style.options.grid) {
        paintGrid(painter, look.theme, frame);
    }
    if (placed && look.style.options.backdrop && !backdrop.isNull()) {
        paintBackdrop(painter, *placed, backdrop, frame);
    }
}

} // namespace pipewright
