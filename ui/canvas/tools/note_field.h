#pragma once

#include "widgets/typing_watch.h"

#include <QLineEdit>

namespace pipewright {

class Canvas;

/// A field that lies on the canvas while a note is typed, and then deletes itself. Esc drops the text.
class NoteField : public QLineEdit {
    Q_OBJECT

public:
    NoteField(Canvas& canvas, QPoint corner, const QString& text);

    void discard();

signals:
    void typed(const QString& text);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void finish();

    Canvas& canvas_;
    bool finished_ = false;
    TypingWatch watch_;
};

} // namespace pipewright
