#pragma once

#include "canvas/tools/tool.h"

#include <QCoreApplication>
#include <functional>

// The tools that every canvas has. They change nothing in the project.
namespace pipewright {

class Canvas;

/// A click selects. The canvas holds the press back until it is known not to pan.
class BrowseTool : public Tool {
    Q_DECLARE_TR_FUNCTIONS(BrowseTool)

public:
    explicit BrowseTool(Canvas& canvas) : canvas_(canvas) {}

    QString hint() const override { return tr("Click to select. Drag to pan, scroll to zoom."); }
    Qt::CursorShape cursor() const override { return Qt::ArrowCursor; }
    bool lights(const ElementRef& /*element*/) const override { return true; }
    void press(const Pointer& pointer) override;

private:
    Canvas& canvas_;
};

/// Waits for one click on behalf of a feature.
class PickTool : public Tool {
public:
    struct Request {
        QString hint;
        std::function<bool(const ElementRef&)> accepts;            // Null where a point is wanted.
        std::function<void(const std::optional<Pointer>&)> answer; // It is given nothing if the pick is cancelled.
        std::optional<Point> from;
    };

    explicit PickTool(Canvas& canvas) : canvas_(canvas) {}

    void begin(Request request);
    bool isWaiting() const { return request_.has_value(); }

    QString hint() const override { return request_ ? request_->hint : QString(); }
    bool lights(const ElementRef& element) const override;
    void press(const Pointer& pointer) override;
    bool cancel() override;
    void paint(QPainter& painter, const Pointer* pointer) const override;

private:
    void answer(const std::optional<Pointer>& pointer);

    Canvas& canvas_;
    std::optional<Request> request_;
};

} // namespace pipewright
