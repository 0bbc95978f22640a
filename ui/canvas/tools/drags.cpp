#include "canvas/tools/drags.h"

#include "canvas/canvas.h"
#include "canvas/painting/layers.h"
#include "canvas/tools/drawing_tools.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/drawing.h"
#include "editing/element_access.h"
#include "editing/merging.h"

#include <QPainter>

namespace pipewright {
namespace {

class BandDrag : public SelectTool::Drag {
public:
    BandDrag(Editor& editor, const Pointer& start) : editor_(editor), corners_{start.point, start.point} {}

    QString hint() const override { return SelectTool::tr("Release to select what is inside the box."); }
    void follow(const Pointer& pointer) override { corners_[1] = pointer.point; }

    void commit() override {
        const MapExtent box = extentOf(corners_);
        const DrawnNetwork& drawn = editor_.canvas().drawn();
        Selection& selection = editor_.document().selection();
        std::vector<ElementRef> elements = selection.elements();
        for (const DrawnNode& node : drawn.nodes()) {
            if (box.contains(node.at)) {
                elements.push_back({ElementKind::Node, node.node->id});
            }
        }
        for (const DrawnLink& link : drawn.links()) {
            if (box.contains(link.box.low) && box.contains(link.box.high)) {
                elements.push_back({ElementKind::Link, link.link->id});
            }
        }
        for (const Note& note : drawn.network().notes) {
            if (box.contains(note.position) && editor_.canvas().options().notes) {
                elements.push_back({ElementKind::Note, note.id});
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
    Editor& editor_;
    std::array<Point, 2> corners_;
};

class MoveDrag : public SelectTool::Drag {
public:
    MoveDrag(Editor& editor, const ElementRef& grabbed, const Pointer& start)
        : editor_(editor), elements_(editor.document().selection().elements()), start_(start.point),
          anchor_(start.point) {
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
    Editor& editor_;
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
        : editor_(editor), link_(std::move(link)), handle_(handle) {}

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

    Editor& editor_;
    std::string link_;
    SelectTool::Handle handle_;
    Point place_;
};

class EndDrag : public SelectTool::Drag {
public:
    EndDrag(Editor& editor, std::string link, LinkEnd end) : editor_(editor), link_(std::move(link)), end_(end) {}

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
            painter.drawPolyline(route);
        }
        if (!target_.node.empty() || (!target_.pipe.empty() && target_.pipe != link_)) {
            paintSnapRing(painter, canvas.toPixels(target_.point), canvas);
        }
    }

private:
    Editor& editor_;
    std::string link_;
    LinkEnd end_;
    Editor::Target target_;
};

} // namespace

std::unique_ptr<SelectTool::Drag> dragBand(Editor& editor, const Pointer& start) {
    return std::make_unique<BandDrag>(editor, start);
}

std::unique_ptr<SelectTool::Drag> dragSelection(Editor& editor, const ElementRef& grabbed, const Pointer& start) {
    return std::make_unique<MoveDrag>(editor, grabbed, start);
}

std::unique_ptr<SelectTool::Drag> dragHandle(Editor& editor, const std::string& link,
                                             const SelectTool::Handle& handle) {
    if (handle.kind == SelectTool::Handle::Kind::End) {
        return std::make_unique<EndDrag>(editor, link, handle.position == 0 ? LinkEnd::From : LinkEnd::To);
    }
    return std::make_unique<BendDrag>(editor, link, handle);
}

} // namespace pipewright
