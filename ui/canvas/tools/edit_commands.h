#pragma once

#include "canvas/tools/editor.h"
#include "properties/properties.h"

#include <QCoreApplication>

namespace pipewright {

struct DrawnLink;

/// What menus and keys do to the selection. Each is one undo step, and does nothing where it does not apply.
class EditCommands {
    Q_DECLARE_TR_FUNCTIONS(EditCommands)

public:
    explicit EditCommands(Editor& editor) : editor_(editor) {}

    void remove();
    void copy();
    void cut();
    static bool canPaste();
    void paste(Point centre);
    void duplicate();

    /// The last node that was picked stays, and the others merge into it.
    void merge();
    void changeType(NodeType type);
    void reverse();
    void straighten();
    /// These two work on the one selected pipe, as near as it runs to the point, or else at its middle.
    void split(std::optional<Point> near);
    void insert(LinkType type, std::optional<Point> near);
    void layOutAgain();

    void selectAll(std::optional<ElementType> only = {});
    /// The one selected element, if it is a pipe.
    const DrawnLink* selectedPipe() const;

private:
    void add(const QString& undoText, const Scenario& fragment, Point centre);
    void forEachSelected(const QString& undoText, ElementKind kind,
                         const std::function<void(Scenario&, const std::string&)>& change);

    Editor& editor_;
};

} // namespace pipewright
