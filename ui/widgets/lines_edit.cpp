#include "widgets/lines_edit.h"

#include "widgets/keys.h"

namespace pipewright {

LinesEdit::LinesEdit(QWidget* parent) : QPlainTextEdit(parent), watch_(*this, *this, [this] { commit(); }) {
    setTabChangesFocus(true);
}

void LinesEdit::showText(const QString& text) {
    shown_ = text;
    if (!document()->isModified()) {
        revert();
    }
}

void LinesEdit::commit() {
    if (document()->isModified()) {
        document()->setModified(false);
        emit textCommitted(toPlainText());
        revert();
    }
}

void LinesEdit::revert() {
    if (toPlainText() != shown_) {
        setPlainText(shown_);
    }
    document()->setModified(false);
}

bool LinesEdit::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto& key = *static_cast<QKeyEvent*>(event);
        // Esc is for the typing while there is any, and otherwise Undo is for the project.
        if (document()->isModified() ? key.key() == Qt::Key_Escape : isUndoOrRedo(key)) {
            event->setAccepted(document()->isModified());
            return true;
        }
    }
    return QPlainTextEdit::event(event);
}

void LinesEdit::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        revert();
    } else if (isEnter(*event) && !event->modifiers().testFlag(Qt::ShiftModifier)) {
        commit();
    } else {
        QPlainTextEdit::keyPressEvent(event);
    }
}

} // namespace pipewright
