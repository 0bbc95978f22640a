#pragma once

#include <QPointF>
#include <QString>

class QKeySequence;
class QWidget;

// Input that enters by the window system's door, so that focus, shortcuts and double clicks work as they do for a user.
namespace pipewright::test {

/// Shows the window and waits until it takes keys.
void showActive(QWidget& window);

void hover(QWidget& widget, QPointF place, Qt::KeyboardModifiers modifiers = {});
void click(QWidget& widget, QPointF place, Qt::KeyboardModifiers modifiers = {},
           Qt::MouseButton button = Qt::LeftButton);
void click(QWidget& widget);
void doubleClick(QWidget& widget, QPointF place);
/// Presses and moves, and leaves the button down.
void beginDrag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {},
               Qt::MouseButton button = Qt::LeftButton);
void endDrag(QWidget& widget, QPointF place, Qt::MouseButton button = Qt::LeftButton);
void drag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {},
          Qt::MouseButton button = Qt::LeftButton);
void scroll(QWidget& widget, QPointF place, int notches);

/// These go to whatever has the focus in the widget's window.
void press(QWidget& widget, const QKeySequence& keys);
void type(QWidget& widget, const QString& text);

} // namespace pipewright::test
