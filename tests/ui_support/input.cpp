#include "ui_support/input.h"

#include "ui_support/waiting.h"

#include <QTest>
#include <QWheelEvent>
#include <QWidget>

namespace pipewright::test {
namespace {

QWindow* windowOf(const QWidget& widget) {
    return widget.window()->windowHandle();
}

QPoint inWindow(const QWidget& widget, QPointF place) {
    return widget.mapTo(widget.window(), place.toPoint());
}

} // namespace

void showActive(QWidget& window) {
    window.show();
    window.activateWindow();
    eventually([&] { return window.isActiveWindow(); });
    QCoreApplication::processEvents();
}

void hover(QWidget& widget, QPointF place, Qt::KeyboardModifiers modifiers) {
    QTest::mouseEvent(QTest::MouseMove, windowOf(widget), Qt::NoButton, modifiers, inWindow(widget, place));
}

void click(QWidget& widget, QPointF place, Qt::KeyboardModifiers modifiers, Qt::MouseButton button) {
    hover(widget, place, modifiers);
    QTest::mouseClick(windowOf(widget), button, modifiers, inWindow(widget, place));
}

void click(QWidget& widget) {
    click(widget, widget.rect().center());
}

void doubleClick(QWidget& widget, QPointF place) {
    hover(widget, place);
    QTest::mouseDClick(windowOf(widget), Qt::LeftButton, {}, inWindow(widget, place));
}

void beginDrag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers, Qt::MouseButton button) {
    hover(widget, from, modifiers);
    QTest::mousePress(windowOf(widget), button, modifiers, inWindow(widget, from));
    hover(widget, (from + to) / 2, modifiers);
    hover(widget, to, modifiers);
}

void endDrag(QWidget& widget, QPointF place, Qt::MouseButton button) {
    QTest::mouseRelease(windowOf(widget), button, {}, inWindow(widget, place));
}

void drag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers, Qt::MouseButton button) {
    beginDrag(widget, from, to, modifiers, button);
    endDrag(widget, to, button);
}

void scroll(QWidget& widget, QPointF place, int notches) {
    QWheelEvent event(place, widget.mapToGlobal(place), {}, {0, 120 * notches}, Qt::NoButton, {}, Qt::NoScrollPhase,
                      false);
    QCoreApplication::sendEvent(&widget, &event);
}

void press(QWidget& widget, const QKeySequence& keys) {
    QTest::keySequence(windowOf(widget), keys);
}

void type(QWidget& widget, const QString& text) {
    for (const QChar letter : text) {
        QTest::keyClick(windowOf(widget), letter.toLatin1());
    }
}

} // namespace pipewright::test
