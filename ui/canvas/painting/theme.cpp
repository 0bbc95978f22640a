#include "canvas/painting/theme.h"

#include <algorithm>
#include <cmath>

namespace pipewright {

const MapTheme& MapTheme::light() {
    static const MapTheme theme{.paper = 0xffffffU,
                                .grid = 0xf0f2f5U,
                                .ink = 0x1f2933U,
                                .mutedInk = 0x66717eU,
                                .plain = 0x7b8794U,
                                .faint = 0xc3cad2U,
                                .source = 0xbfe0f7U,
                                .accent = 0x1a73e8U,
                                .violation = 0xd92d20U,
                                .binding = 0xd98a00U,
                                .incident = 0xf2610cU,
                                .newWork = 0xcdeedaU,
                                .work = {0x9aa4afU, 0xe08a00U, 0x4d1257U, 0x0b74d1U, 0xc3cad2U},
                                .nodeRamp = {0xfde74cU, 0x9bd94fU, 0x35b779U, 0x23858cU, 0x27486fU},
                                .linkRamp = {0x62bfe0U, 0x2f8fd6U, 0x3b5cc4U, 0x5f2fa3U, 0x4d1257U}};
    return theme;
}

const MapTheme& MapTheme::dark() {
    static const MapTheme theme{.paper = 0x181b20U,
                                .grid = 0x20242aU,
                                .ink = 0xe4e8edU,
                                .mutedInk = 0x98a2aeU,
                                .plain = 0x8591a0U,
                                .faint = 0x454d58U,
                                .source = 0x24557cU,
                                .accent = 0x6cb0ffU,
                                .violation = 0xff6b5eU,
                                .binding = 0xf5b841U,
                                .incident = 0xff8a3dU,
                                .newWork = 0x244a36U,
                                .work = {0x6b7684U, 0xf0a030U, 0xffd0f2U, 0x4aa3ffU, 0x454d58U},
                                .nodeRamp = {0xfde74cU, 0x9bd94fU, 0x35b779U, 0x23858cU, 0x31588aU},
                                .linkRamp = {0x2a809eU, 0x3d8ee6U, 0x8592ffU, 0xc79bffU, 0xffd0f2U}};
    return theme;
}

QColor rampColour(const MapTheme::Ramp& ramp, double share) {
    const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(ramp.size() - 1);
    const auto below = std::min(static_cast<std::size_t>(place), ramp.size() - 2);
    const auto part = static_cast<float>(place - static_cast<double>(below));
    const QColor& a = ramp[below];
    const QColor& b = ramp[below + 1];
    return QColor::fromRgbF(std::lerp(a.redF(), b.redF(), part), std::lerp(a.greenF(), b.greenF(), part),
                            std::lerp(a.blueF(), b.blueF(), part));
}

QColor withAlpha(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

QFont mapFont(int pixels) {
    QFont font;
    font.setFamilies({"Open Sans", font.family()});
    font.setPixelSize(pixels);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

} // namespace pipewright
