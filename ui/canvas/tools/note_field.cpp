#include "canvas/tools/note_field.h"

#include "canvas/canvas.h"
#include "widgets/keys.h"

#include <algorithm>

namespace pipewright {

NoteField::NoteField(Canvas& canvas, QPoint corner, const QString& text)
    : QLineEdit(text, &canvas), canvas_(canvas), watch_(*this, *this, [this] { finish(); }) {
    setObjectName("noteField");
    setAccessibleName(tr("Text of the note"));
    setPlaceholderText(tr("Type a note"));
    resize(std::max(220, fontMetrics().horizontalAdvance(text) + 40), sizeHint().height());
    move(std::max(0, std::min(corner.x(), canvas.width() - width())),
         std::max(0, std::min(corner.y(), canvas.height() - height())));
    connect(&canvas, &Canvas::viewChanged, this, &NoteField::finish);
    selectAll();
    show();
    setFocus();
}

void NoteField::finish() {
    if (!finished_) {
        discard();
        emit typed(text().trimmed());
    }
}

void NoteField::discard() {
    finished_ = true;
    if (hasFocus()) {
        canvas_.setFocus();
    }
    hide();
    deleteLater();
}

void NoteField::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        discard();
    } else if (isEnter(*event)) {
        finish();
    } else {
        QLineEdit::keyPressEvent(event);
    }
    event->accept(); // None is for the canvas.
}

} // namespace pipewright
