#pragma once

#include "canvas/tools/editor.h"

#include <QCoreApplication>

// The tools that add elements.
namespace pipewright {

/// Each click places a node. On a pipe, the node is let into it.
class NodeTool : public Tool {
    Q_DECLARE_TR_FUNCTIONS(NodeTool)

public:
    NodeTool(Editor& editor, NodeType type) : editor_(editor), type_(type) {}

    QString hint() const override;
    void press(const Pointer& pointer) override;
    void paint(QPainter& painter, const Pointer* pointer) const override;

private:
    QString undoText() const;

    Editor& editor_;
    NodeType type_;
};

/// Draws links from click to click, and makes the junctions that they need. Each link is an undo step.
/// Pipes form a chain. A pump or valve is drawn singly, or is put into the pipe that is clicked first.
class LinkTool : public Tool {
    Q_DECLARE_TR_FUNCTIONS(LinkTool)

public:
    LinkTool(Editor& editor, LinkType type) : editor_(editor), type_(type) {}

    QString hint() const override;
    void press(const Pointer& pointer) override;
    void doubleClick(const Pointer& pointer) override;
    bool stepBack() override;
    bool cancel() override;
    void networkChanged() override;
    void paint(QPainter& painter, const Pointer* pointer) const override;

private:
    /// A node of the chain, and the link that reached it. A pump or valve may start where there is no node yet.
    struct Stop {
        std::string node;
        std::string link;
        Point point;
    };

    void begin(const Editor::Target& target);
    void extend(const Editor::Target& target);
    QString undoText() const;

    Editor& editor_;
    LinkType type_;
    std::vector<Stop> chain_;
    std::vector<Point> bends_;
};

class NoteTool : public Tool {
    Q_DECLARE_TR_FUNCTIONS(NoteTool)

public:
    explicit NoteTool(Editor& editor) : editor_(editor) {}

    QString hint() const override { return tr("Click where the note goes, type it and press Enter."); }
    Qt::CursorShape cursor() const override { return Qt::IBeamCursor; }
    bool lights(const ElementRef& element) const override { return element.kind == ElementKind::Note; }
    void press(const Pointer& pointer) override;

private:
    Editor& editor_;
};

/// A ring that says that a gesture will join what is at `pixel`.
void paintSnapRing(QPainter& painter, QPointF pixel, const Canvas& canvas);

} // namespace pipewright
