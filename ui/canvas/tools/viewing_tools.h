#pragma once

#include "canvas/canvas.h"
#include "canvas/tools/tool.h"

#include <QCoreApplication>

// The tools that every canvas has. They change nothing in the project.
namespace pipewright {

/// A click selects and a drag pans.
class BrowseTool : public Tool {
    Q_DECLARE_TR_FUNCTIONS(BrowseTool)

public:
    explicit BrowseTool(Canvas& canvas) : canvas_(canvas) {}

    QString hint() const override { return tr("Click to select. Drag to pan, scroll to zoom."); }
    Qt::CursorShape cursor() const override { return panning_ ? Qt::ClosedHandCursor : Qt::ArrowCursor; }
    bool lights(const ElementRef& /*element*/) const override { return !panning_; }
    void press(const Pointer& pointer) override { grabbed_ = pointer; }
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;

private:
    Canvas& canvas_;
    std::optional<Pointer> grabbed_;
    bool panning_ = false;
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
