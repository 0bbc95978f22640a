#include "canvas/tools/viewing_tools.h"

#include "canvas/canvas.h"
#include "canvas/painting/frame.h"
#include "canvas/painting/theme.h"

#include <QPainter>
#include <utility>

namespace pipewright {

void BrowseTool::press(const Pointer& pointer) {
    Selection* selection = canvas_.selection();
    if (selection == nullptr) {
        return;
    }
    const std::optional<ElementRef> element = canvas_.elementAt(pointer.pixel);
    if (!pointer.isModified()) {
        selection->set(element ? std::vector{*element} : std::vector<ElementRef>());
    } else if (element) {
        selection->toggle(*element);
    }
}

void PickTool::begin(Request request) {
    cancel();
    request_ = std::move(request);
}

bool PickTool::lights(const ElementRef& element) const {
    return request_ && request_->accepts && request_->accepts(element);
}

void PickTool::press(const Pointer& pointer) {
    const std::optional<ElementRef> element = canvas_.elementAt(pointer.pixel);
    if (request_ && (!request_->accepts || (element && lights(*element)))) {
        answer(pointer);
    }
}

bool PickTool::cancel() {
    const bool waited = isWaiting();
    answer(std::nullopt);
    return waited;
}

void PickTool::answer(const std::optional<Pointer>& pointer) {
    if (const std::optional<Request> request = std::exchange(request_, {})) {
        request->answer(pointer);
    }
}

void PickTool::paint(QPainter& painter, const Pointer* pointer) const {
    if (!request_ || !request_->from) {
        return;
    }
    const QPointF start = canvas_.toPixels(*request_->from);
    painter.setPen(QPen(canvas_.theme().accent, 1.5));
    painter.setBrush(canvas_.theme().paper);
    if (pointer != nullptr) {
        painter.drawPolyline(canvas_.mapFrame().trimmed({start, pointer->pixel}));
    }
    painter.drawEllipse(start, 3.5, 3.5);
}

} // namespace pipewright
