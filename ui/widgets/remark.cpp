#include "widgets/remark.h"

#include <QApplication>

namespace pipewright {

Remark::Remark(Tone tone, const QString& text) : tone_(tone) {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setMinimumWidth(1);
    setText(text);
    setTone(tone);
    if (text.isEmpty()) {
        hide();
    }
}

void Remark::say(const QString& text) {
    setText(text);
    setVisible(!text.isEmpty());
}

void Remark::say(Tone tone, const QString& text) {
    setTone(tone);
    say(text);
}

void Remark::setTone(Tone tone) {
    tone_ = tone;
    const QColor colour = toneColour(tone, QApplication::palette());
    if (palette().color(QPalette::Active, QPalette::WindowText) != colour) {
        QPalette toned;
        toned.setColor(QPalette::Active, QPalette::WindowText, colour);
        toned.setColor(QPalette::Inactive, QPalette::WindowText, colour);
        setPalette(toned);
    }
}

void Remark::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        setTone(tone_);
    }
    QLabel::changeEvent(event);
}

} // namespace pipewright
