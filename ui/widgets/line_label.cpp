#include "widgets/line_label.h"

#include <QPainter>

namespace pipewright {

LineLabel::LineLabel(const QString& name) {
    setObjectName(name);
    setTextFormat(Qt::PlainText);
    setContentsMargins(8, 0, 8, 0);
    setMinimumWidth(1);
}

void LineLabel::say(const QString& words, Tone tone) {
    tone_ = tone;
    setText(words);
    update();
}

void LineLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(toneColour(tone_, palette()));
    painter.drawText(contentsRect(), Qt::AlignVCenter,
                     fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width() + 1));
}

} // namespace pipewright
