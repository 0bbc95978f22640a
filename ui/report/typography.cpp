#include "report/typography.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QTextLayout>
#include <map>

namespace pipewright {

QColor ink::of(Tone tone) {
    switch (tone) {
    case Tone::Muted:
        return kMuted;
    case Tone::Good:
        return {0x0a, 0x73, 0x50};
    case Tone::Warning:
        return {0x9a, 0x5b, 0x00};
    case Tone::Error:
        return {0xb8, 0x2e, 0x14};
    default:
        return kText;
    }
}

QFont TextStyle::font() const {
    // A font is slow to look up, and belongs to the thread that did so.
    thread_local std::map<std::pair<double, QFont::Weight>, QFont> fonts;
    const auto [known, isNew] = fonts.try_emplace({points, weight});
    QFont& font = known->second;
    if (isNew) {
        font.setFamilies({"Open Sans", "Noto Sans", "DejaVu Sans"});
        font.setPixelSize(qRound(points * kPt));
        font.setWeight(weight);
        font.setHintingPreference(QFont::PreferNoHinting);
        // Any spacing turns ligatures off, without which a search for "flow" would miss the word.
        font.setLetterSpacing(QFont::AbsoluteSpacing, 1.0 / 64);
    }
    return font;
}

double TextStyle::widthOf(const QString& text) const {
    return QFontMetricsF(font()).horizontalAdvance(text);
}

QStringList TextStyle::wrap(const QString& text, double width) const {
    if (!text.contains('\n') && widthOf(text) <= width + 1) {
        return {text};
    }
    QTextLayout layout(QString(text).replace('\n', QChar::LineSeparator), font());
    layout.beginLayout();
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    layout.setTextOption(option);
    QStringList lines;
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        line.setLineWidth(width);
        lines << text.mid(line.textStart(), line.textLength()).trimmed();
    }
    layout.endLayout();
    return lines;
}

QStringList TextStyle::wrapAtMost(const QString& text, double width, int mostLines) const {
    QStringList lines = wrap(text, width);
    if (lines.size() > mostLines) {
        lines = lines.first(mostLines - 1) << elided(lines.sliced(mostLines - 1).join(' ') + "…", width);
    }
    return lines;
}

QString TextStyle::elided(const QString& text, double width) const {
    return QFontMetricsF(font()).elidedText(text.simplified(), Qt::ElideRight, width);
}

void TypeBlock::operator()(QPainter& painter) const {
    painter.setFont(style.font());
    painter.setPen(style.colour);
    double baseline = corner.y() + style.baseline();
    for (const QString& line : lines) {
        painter.drawText(QPointF(corner.x() - (alignment == Qt::AlignRight ? style.widthOf(line) : 0), baseline), line);
        baseline += style.lineHeight();
    }
}

} // namespace pipewright
