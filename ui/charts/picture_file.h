#pragma once

#include <QSize>
#include <QString>
#include <functional>

class QPainter;
class QWidget;

namespace pipewright {

/// Saves what `paint` draws on a white sheet of this size: as SVG if the file's name ends so, else as a sharp PNG.
/// Throws an InputError, and leaves the earlier file whole, if it fails.
void savePicture(const QString& file, const QString& title, QSize size, const std::function<void(QPainter&)>& paint);

/// Asks for a file to export to, starting in the folder last used. Empty if the user cancels.
QString askForExportFile(QWidget* parent, const QString& name, const QString& suffix, const QString& filter);

} // namespace pipewright
