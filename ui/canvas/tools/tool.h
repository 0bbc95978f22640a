#pragma once

#include "model/diagnostic.h"
#include "model/network.h"

#include <QPointF>
#include <QString>

class QPainter;

namespace pipewright {

/// Where the pointer is, as a tool hears of it. Only the left button reaches a tool.
struct Pointer {
    QPointF pixel;
    Point point;
    Qt::KeyboardModifiers modifiers;
    bool isDown = false;

    /// Shift and Ctrl mean the same to every tool.
    bool isModified() const { return modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier); }
};

/// One way of working on the canvas, with its own hint, cursor and preview.
class Tool {
public:
    virtual ~Tool() = default;

    virtual QString hint() const = 0;
    virtual Qt::CursorShape cursor() const { return Qt::CrossCursor; }
    /// Whether the element under the pointer is lit, and tells its details.
    virtual bool lights(const ElementRef& /*element*/) const { return false; }

    virtual void press(const Pointer& pointer) = 0;
    virtual void move(const Pointer& /*pointer*/) {}
    virtual void release(const Pointer& /*pointer*/) {}
    virtual void doubleClick(const Pointer& /*pointer*/) {}
    /// Takes back the last part of the gesture under way. False if there is none.
    virtual bool stepBack() { return false; }
    /// Ends the gesture under way, and drops what it has not done yet. False if there is none.
    virtual bool cancel() { return false; }
    /// The network was edited, perhaps in the middle of a gesture.
    virtual void networkChanged() { cancel(); }

    /// `pointer` is null while it is outside the canvas.
    virtual void paint(QPainter& /*painter*/, const Pointer* /*pointer*/) const {}
};

} // namespace pipewright
