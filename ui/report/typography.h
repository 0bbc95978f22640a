#pragma once

#include "widgets/tones.h"

#include <QColor>
#include <QFont>
#include <QPointF>
#include <QStringList>

class QPainter;

// The report's type and colours. Pages are measured in tenths of a point, so that fonts can have half sizes.
namespace pipewright {

constexpr double kPt = 10;

namespace ink {
constexpr QColor kText(0x1c, 0x25, 0x2e);
constexpr QColor kMuted(0x5d, 0x6a, 0x76);
constexpr QColor kAccent(0x0b, 0x4f, 0x7c);
constexpr QColor kRule(0xc3, 0xcc, 0xd4);
constexpr QColor kHairline(0xe2, 0xe7, 0xeb);
constexpr QColor kWash(0xf1, 0xf5, 0xf8);

QColor of(Tone tone);
} // namespace ink

struct TextStyle {
    double points = 9;
    QFont::Weight weight = QFont::Normal;
    QColor colour = ink::kText;
    double spacing = 1.45; // From one line to the next, in ems.

    QFont font() const;
    double lineHeight() const { return points * spacing * kPt; }
    /// From the top of a line, which centres the capitals in it.
    double baseline() const { return (spacing + 0.71) * points * kPt / 2; }
    double widthOf(const QString& text) const;
    /// Breaks between words, or inside one that is too long for a line.
    QStringList wrap(const QString& text, double width) const;
    /// The same, with the last line cut short if there would be more.
    QStringList wrapAtMost(const QString& text, double width, int mostLines) const;
    QString elided(const QString& text, double width) const;
    TextStyle in(const QColor& other) const { return {points, weight, other, spacing}; }
};

namespace type {
inline const TextStyle kBody{9.5};
inline const TextStyle kNote{8, QFont::Normal, ink::kMuted};
inline const TextStyle kHeading{16, QFont::DemiBold, ink::kAccent, 1.3};
inline const TextStyle kSubheading{10.5, QFont::DemiBold, ink::kText, 1.3};
} // namespace type

/// Lines of text, ready to paint.
struct TypeBlock {
    QStringList lines;
    TextStyle style;
    QPointF corner; // The top of the first line, at the end that it is aligned to.
    Qt::AlignmentFlag alignment = Qt::AlignLeft;

    double height() const { return static_cast<double>(lines.size()) * style.lineHeight(); }
    void operator()(QPainter& painter) const;
};

} // namespace pipewright
