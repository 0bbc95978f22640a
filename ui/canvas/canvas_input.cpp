#include "canvas/canvas_state.h"
#include "canvas/element_details.h"
#include "widgets/plain_text.h"

#include <QApplication>
#include <QMouseEvent>
#include <QToolTip>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kWheelNotch = QWheelEvent::DefaultDeltasPerStep;
constexpr double kZoomPerNotch = 1.25;
constexpr double kKeyPanPixels = 60;

std::optional<Point> arrowDirection(int key) {
    switch (key) {
    case Qt::Key_Left:
        return Point{-1, 0};
    case Qt::Key_Right:
        return Point{1, 0};
    case Qt::Key_Up:
        return Point{0, 1};
    case Qt::Key_Down:
        return Point{0, -1};
    default:
        return std::nullopt;
    }
}

bool releasesSpace(const QEvent& event) {
    const auto* key = event.type() == QEvent::KeyRelease ? static_cast<const QKeyEvent*>(&event) : nullptr;
    return key != nullptr && key->key() == Qt::Key_Space && !key->isAutoRepeat();
}

} // namespace

void Canvas::State::track(const QMouseEvent& event) {
    pointer = {event.position(), canvas.toMap(event.position()), event.modifiers(),
               event.buttons().testFlag(Qt::LeftButton)};
}

void Canvas::State::mousePress(const QMouseEvent& event) {
    track(event);
    const Pointer now = *pointer;
    if (event.button() != Qt::LeftButton || spaceHeld) {
        pan = {event.button(), now.pixel, now.point};
    } else if (event.type() == QEvent::MouseButtonDblClick) {
        activeTool().doubleClick(now);
    } else {
        fitted = fitted && &activeTool() == &browseTool; // What is being drawn must not move under the pointer.
        activeTool().press(now);
    }
}

void Canvas::State::mouseMove(const QMouseEvent& event) {
    if (pan) {
        pan->moved =
            pan->moved || (event.position() - pan->startPixel).manhattanLength() >= QApplication::startDragDistance();
        if (pan->moved) {
            canvas.setView({view.centre + pan->grabbed - canvas.toMap(event.position()), view.pixelsPerUnit});
        }
    }
    track(event);
    const Pointer now = *pointer;
    if (!pan) {
        activeTool().move(now);
    }
    emit canvas.cursorMoved(now.point);
}

void Canvas::State::mouseRelease(const QMouseEvent& event) {
    track(event);
    const Pointer now = *pointer;
    if (pan && pan->button == event.button()) {
        const bool isRightClick = !pan->moved && pan->button == Qt::RightButton;
        pan.reset();
        if (isRightClick && !activeTool().cancel()) {
            requestMenu(now.pixel);
        }
    } else if (event.button() == Qt::LeftButton) {
        activeTool().release(now);
    }
}

void Canvas::State::requestMenu(QPointF pixel) {
    const std::optional<ElementRef> element = canvas.elementAt(pixel);
    if (selection && element && !selection->contains(*element)) {
        selection->set({*element});
    }
    emit canvas.menuRequested(pixel.toPoint());
}

bool Canvas::State::keyPress(const QKeyEvent& event) {
    if (const std::optional<Point> direction = arrowDirection(event.key())) {
        canvas.setView({view.centre + *direction * (kKeyPanPixels / view.pixelsPerUnit), view.pixelsPerUnit});
        return true;
    }
    switch (event.key()) {
    case Qt::Key_Escape:
        if (!activeTool().cancel()) {
            emit canvas.escaped();
        }
        return true;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        return activeTool().cancel();
    case Qt::Key_Backspace:
        return activeTool().stepBack();
    case Qt::Key_Space:
        spaceHeld = true;
        return true;
    case Qt::Key_Menu:
        emit canvas.menuRequested(pointer ? pointer->pixel.toPoint() : canvas.viewport()->rect().center());
        return true;
    default:
        return false;
    }
}

void Canvas::State::zoomAt(QPointF pixel, double factor) {
    // Far enough for any map, and near enough that coordinates in pixels stay within what Qt can draw.
    const MapExtent extent = drawn.extent().value_or(MapExtent{});
    const double span = drawn.links().empty() ? 1000 : std::max({extent.width(), extent.height(), 1e-6});
    const double least = std::min({20 / span, 0.01, view.pixelsPerUnit});
    const double scale = std::clamp(view.pixelsPerUnit * factor, least, std::max(2e6 / span, view.pixelsPerUnit));
    const Point anchor = canvas.toMap(pixel);
    canvas.setView({anchor + (view.centre - anchor) * (view.pixelsPerUnit / scale), scale});
}

bool Canvas::viewportEvent(QEvent* event) {
    if (!state_) {
        return QGraphicsView::viewportEvent(event);
    }
    switch (event->type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
        setFocus();
        state_->mousePress(*static_cast<QMouseEvent*>(event));
        break;
    case QEvent::MouseMove:
        state_->mouseMove(*static_cast<QMouseEvent*>(event));
        break;
    case QEvent::MouseButtonRelease:
        state_->mouseRelease(*static_cast<QMouseEvent*>(event));
        break;
    case QEvent::Wheel: {
        const auto* wheel = static_cast<QWheelEvent*>(event);
        state_->zoomAt(wheel->position(), std::pow(kZoomPerNotch, wheel->angleDelta().y() / kWheelNotch));
        break;
    }
    case QEvent::NativeGesture:
        if (const auto* gesture = static_cast<QNativeGestureEvent*>(event);
            gesture->gestureType() == Qt::ZoomNativeGesture) {
            state_->zoomAt(gesture->position(), 1 + gesture->value());
        }
        break;
    case QEvent::Leave:
        state_->pointer.reset();
        break;
    case QEvent::ToolTip: {
        const auto* help = static_cast<QHelpEvent*>(event);
        const QString details = state_->hovered ? elementDetails(state_->drawn, *state_->hovered) : QString();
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
    if (!state_) {
        return QGraphicsView::event(event);
    }
    const QEvent::Type type = event->type();
    if (type == QEvent::KeyPress && state_->keyPress(*static_cast<QKeyEvent*>(event))) {
        refreshTool();
        return true;
    }
    if (type == QEvent::FocusOut || releasesSpace(*event)) {
        state_->spaceHeld = false;
        refreshTool();
    } else if (type == QEvent::PaletteChange) {
        state_->restyle();
    }
    return QGraphicsView::event(event);
}

} // namespace pipewright
