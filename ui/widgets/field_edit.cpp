#include "widgets/field_edit.h"

#include "widgets/keys.h"
#include "widgets/tones.h"

#include <QPainter>

namespace pipewright {
namespace {

constexpr int kSuffixGap = 5;

} // namespace

FieldEdit::FieldEdit(QWidget* parent) : QLineEdit(parent), watch_(*this, *this, [this] { commit(); }) {
    connect(this, &QLineEdit::textEdited, this, [this] { setError({}); });
}

void FieldEdit::showText(const QString& text) {
    const bool changed = text != shown_;
    shown_ = text;
    if (!isModified() && (changed || error_.isEmpty())) {
        revert();
    }
}

void FieldEdit::setSuffix(const QString& suffix) {
    if (suffix != suffix_) {
        suffix_ = suffix;
        setTextMargins(0, 0, suffix.isEmpty() ? 0 : fontMetrics().horizontalAdvance(suffix) + kSuffixGap, 0);
    }
}

void FieldEdit::setError(const QString& message) {
    if (message != error_) {
        error_ = message;
        setAccessibleDescription(message);
        update();
        emit errorChanged(message);
    }
}

void FieldEdit::commit() {
    if (!isModified()) {
        return;
    }
    setModified(false);
    emit textCommitted(text());
    if (error_.isEmpty()) {
        revert();
    }
}

void FieldEdit::revert() {
    setError({});
    setModified(false);
    if (text() == shown_) {
        return;
    }
    setText(shown_);
    if (hasFocus()) {
        selectAll();
    } else {
        setCursorPosition(0);
    }
}

bool FieldEdit::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto& key = *static_cast<QKeyEvent*>(event);
        if (!isModified() && isUndoOrRedo(key)) {
            return false;
        }
        if (key.key() == Qt::Key_Escape && text() != shown_) {
            event->accept();
            return true;
        }
    }
    return QLineEdit::event(event);
}

void FieldEdit::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape && text() != shown_) {
        revert();
        return;
    }
    if (isEnter(*event)) {
        commit();
        selectAll();
        if (!error_.isEmpty()) {
            return;
        }
    }
    QLineEdit::keyPressEvent(event);
}

void FieldEdit::paintEvent(QPaintEvent* event) {
    QLineEdit::paintEvent(event);
    QPainter painter(this);
    painter.setPen(toneColour(Tone::Muted, palette()));
    painter.drawText(rect().adjusted(0, 0, -kSuffixGap, 0), Qt::AlignRight | Qt::AlignVCenter, suffix_);
    if (!error_.isEmpty()) {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(toneColour(Tone::Error, palette()), 2));
        painter.drawRoundedRect(rect().adjusted(1, 1, -1, -1), 2, 2);
    }
}

} // namespace pipewright
