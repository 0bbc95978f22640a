#pragma once

#include <QString>
#include <functional>
#include <initializer_list>

class QPushButton;
class QToolButton;
class QWidget;

// The small parts that panels are made of, so that all look and behave alike: buttons here, and in the other headers
// fields, sections, remarks, icons, and numbers as text.
namespace pipewright {

/// A flat button with one of the project's icons. `name` is its tooltip and accessible name.
QToolButton* iconButton(const QString& iconName, const QString& name);

/// A button that may be narrower than its text asks, with `key` for its object name.
QPushButton* panelButton(const QString& key, const QString& text, std::function<void()> clicked);

/// Widgets in a row. `stretched`, which is one of them, takes the spare width.
QWidget* sideBySide(std::initializer_list<QWidget*> widgets, const QWidget* stretched = nullptr);

void setBold(QWidget& widget);

} // namespace pipewright
