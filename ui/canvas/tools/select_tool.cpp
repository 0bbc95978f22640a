#include "canvas/tools/select_tool.h"

#include "canvas/canvas.h"
#include "canvas/painting/drawn_network.h"
#include "canvas/painting/frame.h"
#include "canvas/painting/theme.h"
#include "canvas/tools/drags.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/element_access.h"

#include <QLineF>
#include <QPainter>
#include <utility>

namespace pipewright {
namespace {

constexpr double kLeastDragPixels = 4;
constexpr double kHandleReachPixels = 7;
/// An end's handle stands this far from its node, which can then still be grabbed.
constexpr double kEndHandlePixels = 19;

} // namespace

QString SelectTool::hint() const {
    if (dragging_) {
        return drag_->hint();
    }
    if (editor_.document().network().nodes.empty()) {
        return tr("Press R to place a reservoir, then P to lay pipes from it.");
    }
    return handles().empty() ? tr("Click or drag a box to select; Shift adds. Right-drag pans, the wheel zooms.")
                             : tr("Drag a square to reconnect an end, or a circle to bend the link.");
}

Qt::CursorShape SelectTool::cursor() const {
    return overHandle_ ? Qt::SizeAllCursor : Qt::ArrowCursor;
}

std::vector<SelectTool::Handle> SelectTool::handles() const {
    const std::vector<ElementRef>& selected = editor_.document().selection().elements();
    const DrawnNetwork& drawn = editor_.canvas().drawn();
    const DrawnLink* link = selected.size() == 1 ? drawn.linkOf(selected.front()) : nullptr;
    if (link == nullptr) {
        return {};
    }
    const std::span<const Point> points = drawn.points(link->run);
    const MapFrame frame = editor_.canvas().mapFrame();
    const QPolygonF route = frame.toPixels(points);
    const double pixels = link->drawnLength * frame.view.pixelsPerUnit;
    std::vector<Handle> found;
    if (pixels > 2.6 * kEndHandlePixels) {
        const double share = kEndHandlePixels / pixels;
        found.push_back({Handle::Kind::End, 0, frame.toPixels(placeAtShare(points, share).point)});
        found.push_back({Handle::Kind::End, points.size() - 1, frame.toPixels(placeAtShare(points, 1 - share).point)});
    }
    for (qsizetype i = 0; i + 1 < route.size(); ++i) {
        const QLineF segment(route[i], route[i + 1]);
        if (i > 0) {
            found.push_back({Handle::Kind::Bend, static_cast<std::size_t>(i), segment.p1()});
        }
        if (link->isPipe() && segment.length() > 3.5 * kEndHandlePixels) {
            found.push_back({Handle::Kind::NewBend, static_cast<std::size_t>(i), segment.center()});
        }
    }
    return found;
}

std::optional<SelectTool::Handle> SelectTool::handleAt(QPointF pixel) const {
    for (const Handle& handle : handles()) {
        if (QLineF(handle.pixel, pixel).length() <= kHandleReachPixels) {
            return handle;
        }
    }
    return std::nullopt;
}

void SelectTool::press(const Pointer& pointer) {
    cancel();
    pressedAt_ = pointer.pixel;
    Selection& selection = editor_.document().selection();
    const std::optional<Handle> handle = pointer.isModified() ? std::nullopt : handleAt(pointer.pixel);
    const std::optional<ElementRef> element = editor_.canvas().elementAt(pointer.pixel);
    if (handle) {
        drag_ = dragHandle(editor_, selection.elements().front().id, *handle);
    } else if (!element) {
        if (!pointer.isModified()) {
            selection.set({});
        }
        drag_ = dragBand(editor_, pointer);
    } else if (pointer.isModified()) {
        selection.toggle(*element);
    } else {
        if (!selection.contains(*element)) {
            selection.set({*element});
        }
        clicked_ = element;
        drag_ = dragSelection(editor_, *element, pointer);
    }
}

void SelectTool::move(const Pointer& pointer) {
    if (!drag_ || !pointer.isDown) {
        overHandle_ = handleAt(pointer.pixel).has_value();
        return;
    }
    dragging_ = dragging_ || QLineF(pressedAt_, pointer.pixel).length() >= kLeastDragPixels;
    if (dragging_) {
        drag_->follow(pointer);
    }
}

void SelectTool::release(const Pointer& /*pointer*/) {
    const std::unique_ptr<Drag> drag = std::move(drag_);
    const std::optional<ElementRef> clicked = std::exchange(clicked_, {});
    if (std::exchange(dragging_, false)) {
        drag->commit();
        editor_.showDraft(nullptr);
    } else if (clicked) {
        editor_.document().selection().set({*clicked});
    }
}

void SelectTool::doubleClick(const Pointer& pointer) {
    const std::optional<Handle> handle = handleAt(pointer.pixel);
    const std::optional<ElementRef> element = editor_.canvas().elementAt(pointer.pixel);
    if (handle && handle->kind == Handle::Kind::Bend) {
        const std::string link = editor_.document().selection().elements().front().id;
        editor_.apply(tr("Remove bend"), [&](Scenario& scenario, IdSource&) {
            std::vector<Point>& bends = existing(scenario.network.links, link).vertices;
            bends.erase(bends.begin() + static_cast<std::ptrdiff_t>(handle->position) - 1);
        });
    } else if (const Note* note = element ? editor_.canvas().drawn().noteOf(*element) : nullptr) {
        editor_.typeNote(note->id, note->position);
    } else if (!pointer.isModified()) {
        press(pointer); // A click that is quickly followed by a drag.
    }
}

bool SelectTool::cancel() {
    drag_.reset();
    clicked_.reset();
    overHandle_ = false;
    if (!std::exchange(dragging_, false)) {
        return false;
    }
    editor_.showDraft(nullptr);
    return true;
}

void SelectTool::paint(QPainter& painter, const Pointer* /*pointer*/) const {
    if (dragging_) {
        drag_->paint(painter);
        return;
    }
    const MapTheme& theme = editor_.canvas().theme();
    painter.setPen(QPen(theme.accent, 1.5));
    for (const Handle& handle : handles()) {
        painter.setBrush(handle.kind == Handle::Kind::Bend ? theme.accent : theme.paper);
        if (handle.kind == Handle::Kind::End) {
            painter.drawRect(QRectF(handle.pixel - QPointF(3.5, 3.5), QSizeF(7, 7)));
        } else {
            painter.drawEllipse(handle.pixel, 4, 4);
        }
    }
}

} // namespace pipewright
