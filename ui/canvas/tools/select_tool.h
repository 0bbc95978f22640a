#pragma once

#include "canvas/tools/editor.h"

#include <QCoreApplication>

namespace pipewright {

/// Selects by click and by rubber band, moves what is selected, and reshapes a selected link by its handles.
class SelectTool : public Tool {
    Q_DECLARE_TR_FUNCTIONS(SelectTool)

public:
    explicit SelectTool(Editor& editor) : editor_(editor) {}

    QString hint() const override;
    Qt::CursorShape cursor() const override;
    bool lights(const ElementRef& /*element*/) const override { return !dragging_ && !overHandle_; }

    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void doubleClick(const Pointer& pointer) override;
    bool cancel() override;
    void paint(QPainter& painter, const Pointer* pointer) const override;

    /// A drag. It shows a draft while it lasts, and changes the document only when it ends.
    class Drag {
    public:
        explicit Drag(Editor& editor) : editor_(editor) {}
        virtual ~Drag() = default;
        virtual QString hint() const = 0;
        virtual void follow(const Pointer& pointer) = 0;
        virtual void commit() = 0;
        virtual void paint(QPainter& /*painter*/) const {}

    protected:
        Editor& editor_;
    };

    /// A grip on the one selected link. `position` counts the points of its route.
    struct Handle {
        enum class Kind { End, Bend, NewBend };
        Kind kind = Kind::End;
        std::size_t position = 0;
        QPointF pixel;
    };

private:
    std::vector<Handle> handles() const;
    std::optional<Handle> handleAt(QPointF pixel) const;

    Editor& editor_;
    std::unique_ptr<Drag> drag_; // What the press will be if the pointer moves.
    QPointF pressedAt_;
    std::optional<ElementRef> clicked_; // To be selected alone if it does not.
    bool dragging_ = false;
    bool overHandle_ = false;
};

} // namespace pipewright
