#include "canvas/tools/select_tool.h"

#include "canvas/canvas.h"
#include "canvas/items/map_scene.h"
#include "canvas/painting/layers.h"
#include "canvas/tools/drawing_tools.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/drawing.h"
#include "editing/element_access.h"
#include "editing/merging.h"

#include <QLineF>
#include <QPainter>
#include <utility>

namespace pipewright {
namespace {

constexpr double kLeastDragPixels = 4;
constexpr double kHandleReachPixels = 7;
/// An end's handle stands this far from its node, which can then still be grabbed.
constexpr double kEndHandlePixels = 19;

/// Adds what lies wholly inside a box to the selection.
class BandDrag : public SelectTool::Drag {
public:
    BandDrag(Editor& editor, const Pointer& start) : Drag(editor), corners_{start.point, start.point} {}

    QString hint() const override { return SelectTool::tr("Release to select what is inside the box."); }
    void follow(const Pointer& pointer) override { corners_[1] = pointer.point; }

    void commit() override {
        Selection& selection = editor_.document().selection();
        std::vector<ElementRef> elements = selection.elements();
        for (ElementRef& element : editor_.canvas().mapScene().elementsIn(extentOf(corners_))) {
            if (element.kind != ElementKind::Note || editor_.canvas().options().notes) {
                elements.push_back(std::move(element));
            }
        }
        selection.set(std::move(elements));
    }

    void paint(QPainter& painter) const override {
        const Canvas& canvas = editor_.canvas();
        painter.setPen(canvas.theme().accent);
        painter.setBrush(withAlpha(canvas.theme().accent, 24));
        painter.drawRect(QRectF(canvas.toPixels(corners_[0]), canvas.toPixels(corners_[1])).translated(0.5, 0.5));
    }

private:
    std::array<Point, 2> corners_;
};

/// Moves the selection by one of its elements. A single node that is dropped on another merges with it.
class MoveDrag : public SelectTool::Drag {
public:
    MoveDrag(Editor& editor, const ElementRef& grabbed, const Pointer& start)
        : Drag(editor), elements_(editor.document().selection().elements()), start_(start.point), anchor_(start.point) {
        const DrawnNetwork& drawn = editor.canvas().drawn();
        if (const DrawnNode* node = drawn.nodeOf(grabbed)) {
            anchor_ = node->at;
            loneNode_ = elements_.size() == 1 ? grabbed.id : "";
        } else if (const DrawnLink* link = drawn.linkOf(grabbed)) {
            anchor_ = drawn.points(link->run).front();
        }
    }

    QString hint() const override {
        return onto_.empty() ? SelectTool::tr("Release to move. Drop a node on another to merge them. Esc cancels.")
                             : SelectTool::tr("Release to merge with %1.").arg(QString::fromStdString(onto_));
    }

    void follow(const Pointer& pointer) override {
        const Editor::Target target = loneNode_.empty() ? Editor::Target{} : editor_.targetAt(pointer, loneNode_);
        onto_ = target.node;
        offset_ = (onto_.empty() ? editor_.snapped(anchor_ + pointer.point - start_) : target.point) - anchor_;
        editor_.showDraft([this](Network& network) { moveElements(network, elements_, offset_); });
    }

    void commit() override {
        if (onto_.empty()) {
            editor_.apply(SelectTool::tr("Move"), [this](Scenario& scenario, IdSource&) {
                moveElements(scenario.network, elements_, offset_);
            });
        } else {
            editor_.applyAndSelect(
                SelectTool::tr("Merge nodes"), ElementKind::Node,
                [this](Scenario& scenario, IdSource&) { return mergeNodes(scenario, loneNode_, onto_); });
        }
    }

    void paint(QPainter& painter) const override {
        if (!onto_.empty()) {
            paintSnapRing(painter, editor_.canvas().toPixels(anchor_ + offset_), editor_.canvas());
        }
    }

private:
    std::vector<ElementRef> elements_;
    Point start_;
    Point anchor_; // The point that snaps.
    Point offset_;
    std::string loneNode_;
    std::string onto_;
};

class BendDrag : public SelectTool::Drag {
public:
    BendDrag(Editor& editor, std::string link, const SelectTool::Handle& handle)
        : Drag(editor), link_(std::move(link)), handle_(handle) {}

    QString hint() const override { return SelectTool::tr("Release to place the bend. A double click removes one."); }

    void follow(const Pointer& pointer) override {
        place_ = editor_.snapped(pointer.point);
        editor_.showDraft([this](Network& network) { bend(network); });
    }

    void commit() override {
        editor_.apply(SelectTool::tr("Bend link"), [this](Scenario& scenario, IdSource&) { bend(scenario.network); });
    }

private:
    void bend(Network& network) const {
        std::vector<Point>& bends = existing(network.links, link_).vertices;
        if (handle_.kind == SelectTool::Handle::Kind::NewBend) {
            bends.insert(bends.begin() + static_cast<std::ptrdiff_t>(handle_.position), place_);
        } else {
            bends[handle_.position - 1] = place_;
        }
    }

    std::string link_;
    SelectTool::Handle handle_;
    Point place_;
};

class EndDrag : public SelectTool::Drag {
public:
    EndDrag(Editor& editor, std::string link, LinkEnd end) : Drag(editor), link_(std::move(link)), end_(end) {}

    QString hint() const override {
        return SelectTool::tr("Release on a node, a pipe or open ground to connect this end there. Esc cancels.");
    }

    void follow(const Pointer& pointer) override { target_ = editor_.targetAt(pointer); }

    void commit() override {
        if (target_.pipe == link_) {
            return;
        }
        editor_.apply(SelectTool::tr("Reconnect"), [this](Scenario& scenario, IdSource& ids) {
            reconnect(scenario, link_, end_, Editor::nodeAt(target_, scenario, ids));
        });
    }

    void paint(QPainter& painter) const override {
        const Canvas& canvas = editor_.canvas();
        if (const DrawnLink* link = canvas.drawn().findLink(link_)) {
            QPolygonF route = canvas.mapFrame().toPixels(canvas.drawn().points(link->run));
            (end_ == LinkEnd::From ? route.front() : route.back()) = canvas.toPixels(target_.point);
            painter.setPen(toQPen({canvas.theme().accent.rgba(), 2, true}));
            painter.drawPolyline(canvas.mapFrame().trimmed(route));
        }
        if (!target_.node.empty() || (!target_.pipe.empty() && target_.pipe != link_)) {
            paintSnapRing(painter, canvas.toPixels(target_.point), canvas);
        }
    }

private:
    std::string link_;
    LinkEnd end_;
    Editor::Target target_;
};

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
    if (handle && handle->kind == Handle::Kind::End) {
        const LinkEnd end = handle->position == 0 ? LinkEnd::From : LinkEnd::To;
        drag_ = std::make_unique<EndDrag>(editor_, selection.elements().front().id, end);
    } else if (handle) {
        drag_ = std::make_unique<BendDrag>(editor_, selection.elements().front().id, *handle);
    } else if (!element) {
        if (!pointer.isModified()) {
            selection.set({});
        }
        drag_ = std::make_unique<BandDrag>(editor_, pointer);
    } else if (pointer.isModified()) {
        selection.toggle(*element);
    } else {
        if (!selection.contains(*element)) {
            selection.set({*element});
        }
        clicked_ = element;
        drag_ = std::make_unique<MoveDrag>(editor_, *element, pointer);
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
