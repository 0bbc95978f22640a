#include "window/appearance.h"

#include "widgets/tones.h"
#include "window/flat_style.h"

#include <QApplication>
#include <QSettings>
#include <QToolTip>

namespace pipewright {
namespace {

/// In the order of Appearance.
QStringList appearanceKeys() {
    return {"system", "light", "dark"};
}

QPalette paletteFor(bool dark) {
    const auto pick = [dark](QRgb inLight, QRgb inDark) { return QColor(dark ? inDark : inLight); };
    QPalette palette(pick(0xffffff, 0x30353d), pick(0xf5f6f8, 0x22262c));
    for (const QPalette::ColorRole role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, pick(0x1f2933, 0xe4e8ed));
        palette.setColor(QPalette::Disabled, role, pick(0xa0a8b2, 0x6b7480));
    }
    palette.setColor(QPalette::Base, pick(0xffffff, 0x181b20));
    palette.setColor(QPalette::AlternateBase, pick(0xf7f8fa, 0x1d2127));
    palette.setColor(QPalette::ToolTipBase, pick(0xffffff, 0x30353d));
    palette.setColor(QPalette::PlaceholderText, pick(0x6f7986, 0x8b95a1));
    palette.setColor(QPalette::Light, pick(0xffffff, 0x454c56));
    palette.setColor(QPalette::Midlight, pick(0xe6e9ed, 0x2f343c));
    palette.setColor(QPalette::Mid, pick(0xd3d8df, 0x3d444e));
    palette.setColor(QPalette::Dark, pick(0x9aa3ae, 0x687280));
    palette.setColor(QPalette::Highlight, pick(0x1a6fdb, 0x2f76d2));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, pick(0x1560c0, 0x7db8ff));
    return palette;
}

void applyPalette() {
    // Read once, before this program's own palette hides it.
    static const bool systemIsDark = isDark(QApplication::palette());
    const Appearance appearance = chosenAppearance();
    const QPalette palette =
        paletteFor(appearance == Appearance::System ? systemIsDark : appearance == Appearance::Dark);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

} // namespace

void applyAppearance() {
    applyPalette();
    QApplication::setStyle(new FlatStyle);
}

Appearance chosenAppearance() {
    const qsizetype position = appearanceKeys().indexOf(QSettings().value("appearance").toString());
    return position < 0 ? Appearance::System : static_cast<Appearance>(position);
}

void chooseAppearance(Appearance appearance) {
    QSettings().setValue("appearance", appearanceKeys().at(static_cast<int>(appearance)));
    applyPalette();
}

} // namespace pipewright
