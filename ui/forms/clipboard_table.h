#pragma once

#include <QStringList>

// Blocks of cells as spreadsheets put them on the clipboard: tabs between cells, and quotes where needed.
namespace pipewright {

using TextBlock = QList<QStringList>;

QString blockToText(const TextBlock& block);
TextBlock blockFromText(const QString& text);

/// Text that a spreadsheet would run as a formula, such as =1+1, gets a leading apostrophe.
/// blockFromText() takes it off again.
QString guardedText(const QString& text);

} // namespace pipewright
