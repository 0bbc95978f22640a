#include "widgets/icons.h"

#include <QFile>
#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace pipewright {
namespace {

/// Renders at the size asked for and in the palette of the moment, so icons stay sharp and follow a change of theme.
class PaletteIconEngine : public QIconEngine {
public:
    explicit PaletteIconEngine(QString file) : file_(std::move(file)) {}

    QIconEngine* clone() const override { return new PaletteIconEngine(file_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QColor colour = QGuiApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active,
            mode == QIcon::Selected ? QPalette::HighlightedText : QPalette::WindowText);
        const QString key =
            QString("%1 %2x%3 %4").arg(file_).arg(size.width()).arg(size.height()).arg(colour.name(QColor::HexArgb));
        QPixmap image;
        if (!size.isEmpty() && !QPixmapCache::find(key, &image)) {
            image = render(size, colour);
            QPixmapCache::insert(key, image);
        }
        return image;
    }

private:
    QPixmap render(const QSize& size, const QColor& colour) const {
        QPixmap image(size);
        image.fill(Qt::transparent);
        QFile file(file_);
        if (file.open(QIODevice::ReadOnly)) {
            QSvgRenderer renderer(file.readAll().replace("currentColor", colour.name().toLatin1()));
            renderer.setAspectRatioMode(Qt::KeepAspectRatio);
            QPainter painter(&image);
            painter.setOpacity(colour.alphaF());
            renderer.render(&painter);
        }
        return image;
    }

    QString file_;
};

} // namespace

QIcon icon(const QString& name) {
    const QString file = ":/icons/" + name + ".svg";
    return QFile::exists(file) ? QIcon(new PaletteIconEngine(file)) : QIcon();
}

} // namespace pipewright
