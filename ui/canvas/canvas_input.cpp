#include "canvas/canvas.h"
#include "canvas/element_details.h"
#include "widgets/plain_text.h"

#include <QApplication>
#include <QMouseEvent>
#include <QScrollBar>
#include <QToolTip>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kWheelNotch = QWheelEvent::DefaultDeltasPerStep;
constexpr double kZoomPerNotch = 1.25;

bool releasesSpace(const QEvent& event) {
    const auto* key = event.type() == QEvent::KeyRelease ? static_cast<const QKeyEvent*>(&event) : nullptr;
    return key != nullptr && key->key() == Qt::Key_Space && !key->isAutoRepeat();
}

} // namespace

Pointer Canvas::track(const QMouseEvent& event) {
    pointer_ = {event.position(), toMap(event.position()), event.modifiers(), event.buttons().testFlag(Qt::LeftButton)};
    return *pointer_;
}

void Canvas::mousePress(const QMouseEvent& event) {
    const Pointer now = track(event);
    const bool isDouble = event.type() == QEvent::MouseButtonDblClick;
    if (event.button() != Qt::LeftButton || spaceHeld_ || (&activeTool() == &browseTool_ && !isDouble)) {
        pan_ = {event.button(), now.pixel, now.point};
    } else if (isDouble) {
        activeTool().doubleClick(now);
    } else {
        fitted_ = false; // What is being drawn must not move under the pointer.
        activeTool().press(now);
    }
}

void Canvas::mouseMove(const QMouseEvent& event) {
    if (pan_) {
        pan_->moved =
            pan_->moved || (event.position() - pan_->startPixel).manhattanLength() >= QApplication::startDragDistance();
        if (pan_->moved) {
            const QPoint shift = (toPixels(pan_->grabbed) - event.position()).toPoint();
            horizontalScrollBar()->setValue(horizontalScrollBar()->value() + shift.x());
            verticalScrollBar()->setValue(verticalScrollBar()->value() + shift.y());
        }
    }
    const Pointer now = track(event);
    if (!pan_) {
        activeTool().move(now);
    }
    emit cursorMoved(now.point);
}

void Canvas::mouseRelease(const QMouseEvent& event) {
    const Pointer now = track(event);
    if (pan_ && pan_->button == event.button()) {
        const Qt::MouseButton clicked = pan_->moved ? Qt::NoButton : pan_->button;
        pan_.reset();
        if (clicked == Qt::RightButton && !activeTool().cancel()) {
            requestMenu(now.pixel);
        } else if (clicked == Qt::LeftButton && !spaceHeld_ && &activeTool() == &browseTool_) {
            browseTool_.press(now);
        }
    } else if (event.button() == Qt::LeftButton) {
        activeTool().release(now);
    }
}

void Canvas::requestMenu(QPointF pixel) {
    const std::optional<ElementRef> element = elementAt(pixel);
    if (selection_ && element && !selection_->contains(*element)) {
        selection_->set({*element});
    }
    emit menuRequested(pixel.toPoint());
}

bool Canvas::keyPress(const QKeyEvent& event) {
    switch (event.key()) {
    case Qt::Key_Escape:
        if (!activeTool().cancel()) {
            emit escaped();
        }
        return true;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        return activeTool().cancel();
    case Qt::Key_Backspace:
        return activeTool().stepBack();
    case Qt::Key_Space:
        spaceHeld_ = true;
        return true;
    case Qt::Key_Menu:
        emit menuRequested(pointer_ ? pointer_->pixel.toPoint() : viewport()->rect().center());
        return true;
    default:
        return false; // The arrow keys go on to the scroll bars.
    }
}

bool Canvas::viewportEvent(QEvent* event) {
    switch (event->type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
        setFocus();
        mousePress(*static_cast<QMouseEvent*>(event));
        break;
    case QEvent::MouseMove:
        mouseMove(*static_cast<QMouseEvent*>(event));
        break;
    case QEvent::MouseButtonRelease:
        mouseRelease(*static_cast<QMouseEvent*>(event));
        break;
    case QEvent::Wheel: {
        const auto* wheel = static_cast<QWheelEvent*>(event);
        zoomAt(wheel->position(), std::pow(kZoomPerNotch, wheel->angleDelta().y() / kWheelNotch));
        break;
    }
    case QEvent::NativeGesture:
        if (const auto* gesture = static_cast<QNativeGestureEvent*>(event);
            gesture->gestureType() == Qt::ZoomNativeGesture) {
            zoomAt(gesture->position(), 1 + gesture->value());
        }
        break;
    case QEvent::Leave:
        pointer_.reset();
        break;
    case QEvent::ToolTip: {
        const auto* help = static_cast<QHelpEvent*>(event);
        const QString details = hovered_ ? elementDetails(drawn(), *hovered_) : QString();
        QToolTip::showText(help->globalPos(), details.isEmpty() ? details : plainToolTip(details), viewport(),
                           QRect(help->pos() - QPoint(8, 8), QSize(16, 16)));
        return true;
    }
    case QEvent::ContextMenu:
        return true; // The menu opens on release, once it is known that the button did not pan.
    default:
        return QGraphicsView::viewportEvent(event);
    }
    event->accept();
    refreshTool();
    return true;
}

bool Canvas::event(QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::KeyPress && keyPress(*static_cast<QKeyEvent*>(event))) {
        refreshTool();
        return true;
    }
    if (type == QEvent::FocusOut || releasesSpace(*event)) {
        spaceHeld_ = false;
        refreshTool();
    } else if (type == QEvent::PaletteChange) {
        restyle();
    }
    return QGraphicsView::event(event);
}

} // namespace pipewright
