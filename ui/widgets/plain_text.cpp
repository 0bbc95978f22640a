#include "widgets/plain_text.h"

#include <QLabel>

namespace pipewright {

QLabel* plainLabel(const QString& text, QWidget* parent) {
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

QLabel* plainParagraph(const QString& text, QWidget* parent) {
    QLabel* label = plainLabel(text, parent);
    label->setWordWrap(true);
    label->setMinimumWidth(1); // One long word must not widen a panel.
    return label;
}

QString plainToolTip(const QString& text) {
    if (text.isEmpty()) {
        return {};
    }
    constexpr int kLongestUnwrappedLine = 70;
    bool wrap = false;
    for (const QString& line : text.split('\n')) {
        wrap = wrap || line.size() > kLongestUnwrappedLine;
    }
    return QString("<p style='white-space:%1'>%2</p>").arg(wrap ? "pre-wrap" : "pre", text.toHtmlEscaped());
}

QString withoutMnemonic(QString text) {
    return text.replace('&', "&&");
}

} // namespace pipewright
