#pragma once

#include "canvas/tools/tool.h"
#include "editing/id_source.h"

#include <QObject>
#include <QPointer>
#include <map>

namespace pipewright {

class Canvas;
class Document;

enum class ToolKind { Select, Junction, Reservoir, Tank, Pipe, Pump, Valve, Note };

/// Lets the user change a document on its canvas. It owns the tools, and gives them what they share.
class Editor : public QObject {
    Q_OBJECT

public:
    Editor(Document& document, Canvas& canvas, QObject* parent = nullptr);
    ~Editor() override;

    Document& document() const { return document_; }
    Canvas& canvas() const { return *canvas_; }

    ToolKind tool() const { return tool_; }
    void setTool(ToolKind tool);
    bool snapsToGrid() const { return snapsToGrid_; }
    void setSnapsToGrid(bool snaps) { snapsToGrid_ = snaps; }

    /// The nearest grid point, or else the point without the digits that a pixel cannot mean.
    Point snapped(Point point) const;

    /// What a click would join a link to: a node, a place on a pipe, or open ground.
    struct Target {
        Point point;
        std::string node;
        std::string pipe;
    };
    Target targetAt(const Pointer& pointer, const std::string& exceptNode = {}) const;
    /// The target's node, which is made if need be.
    static std::string nodeAt(const Target& target, Scenario& scenario, IdSource& ids);

    /// Makes one undo step. If `change` throws an InputError, nothing changes, refused() says why, and this is false.
    bool apply(const QString& undoText, const std::function<void(Scenario&, IdSource&)>& change);
    /// The same, and selects the element whose ID `change` returns.
    void applyAndSelect(const QString& undoText, ElementKind kind,
                        const std::function<std::string(Scenario&, IdSource&)>& change);
    /// Puts a pump or valve into a pipe, at a size that suits the zoom.
    void insertLink(LinkType type, const std::string& pipe, Point near);
    /// Draws a change that a gesture would make, without making it. Null draws the document again.
    void showDraft(const std::function<void(Network&)>& change);

    /// Opens a field on the canvas for the text of a note, or of a new one at `position` if the ID is empty.
    void typeNote(const std::string& id, Point position);

signals:
    void toolChanged(pipewright::ToolKind tool);
    void refused(const QString& why);

private:
    Document& document_;
    QPointer<Canvas> canvas_;
    std::map<ToolKind, std::unique_ptr<Tool>> tools_;
    ToolKind tool_ = ToolKind::Select;
    bool snapsToGrid_ = false;
};

} // namespace pipewright
