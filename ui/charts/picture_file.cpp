#include "charts/picture_file.h"

#include "io/files.h"
#include "widgets/save_dialog.h"

#include <QBuffer>
#include <QDir>
#include <QFileInfo>
#include <QImage>
#include <QPainter>
#include <QRegularExpression>
#include <QSettings>
#include <QSvgGenerator>

namespace pipewright {

void savePicture(const QString& file, const QString& title, QSize size, const std::function<void(QPainter&)>& paint) {
    const auto paintSheet = [&](QPaintDevice& device) {
        QPainter painter(&device);
        painter.fillRect(QRect(QPoint(), size), Qt::white);
        paint(painter);
    };
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (file.endsWith(".svg", Qt::CaseInsensitive)) {
        QSvgGenerator svg;
        svg.setOutputDevice(&bytes);
        // Qt 6.4 writes the title as it is given; later versions escape it.
        svg.setTitle(QString(title).remove(QRegularExpression("[<>&]")));
        svg.setSize(size);
        svg.setViewBox(QRect(QPoint(), size));
        paintSheet(svg);
    } else {
        constexpr int kSharpness = 2;
        QImage image(size * kSharpness, QImage::Format_RGB32);
        image.setDevicePixelRatio(kSharpness);
        paintSheet(image);
        image.save(&bytes, "PNG");
    }
    saveBytes(bytes.data().toStdString(), file.toStdU16String());
}

QString askForExportFile(QWidget* parent, const QString& name, const QString& suffix, const QString& filter) {
    QSettings settings;
    const QString safeName = name.simplified().replace(QRegularExpression(R"([/\\:*?"<>|])"), "-").left(80);
    const QDir folder(settings.value("exportFolder").toString());
    QString file = askForFileToSave(parent, QObject::tr("Export"), folder.filePath(safeName + '.' + suffix), filter);
    if (!file.isEmpty()) {
        settings.setValue("exportFolder", QFileInfo(file).absolutePath());
    }
    return file;
}

} // namespace pipewright
