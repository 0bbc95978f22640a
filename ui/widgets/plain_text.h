#pragma once

#include <QString>

class QLabel;
class QWidget;

// Qt takes text that looks like HTML for HTML. These keep an ID such as <b>x</b> as it was typed.
namespace pipewright {

QLabel* plainLabel(const QString& text = {}, QWidget* parent = nullptr);
/// The same, wrapped to the width that it is given.
QLabel* plainParagraph(const QString& text = {}, QWidget* parent = nullptr);

/// What to pass to setToolTip(), Qt::ToolTipRole or QToolTip to show `text` literally, with its line breaks.
QString plainToolTip(const QString& text);

/// For menus, buttons and tabs, where an ampersand would mark a shortcut.
QString withoutMnemonic(QString text);

} // namespace pipewright
