#include "charts/chart_colours.h"

#include <QPalette>
#include <array>

namespace pipewright {

ChartColours ChartColours::of(const QPalette& palette) {
    return {palette.color(QPalette::Active, QPalette::Base), palette.color(QPalette::Active, QPalette::Text)};
}

QColor ChartColours::shade(double strength) const {
    const auto blend = [strength](int from, int to) { return qRound(from + (to - from) * strength); };
    return {blend(background.red(), text.red()), blend(background.green(), text.green()),
            blend(background.blue(), text.blue())};
}

QColor ChartColours::colourOf(SeriesColour colour) const {
    // After Okabe and Ito's palette, in the order of SeriesColour.
    constexpr std::array<QRgb, 8> kOnLight{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7,
                                           0x56b4e9, 0x5f6b76, 0x8c7355, 0xc8401a};
    constexpr std::array<QRgb, 8> kOnDark{0x56b4e9, 0xf0b232, 0x2fc79b, 0xe39cc4,
                                          0x7f8cff, 0xb4bec7, 0xbfa584, 0xff7a52};
    const bool dark = background.lightness() < text.lightness();
    return QColor::fromRgb((dark ? kOnDark : kOnLight).at(static_cast<std::size_t>(colour)));
}

QColor ChartColours::colourOf(const Chart& chart, std::size_t series) const {
    constexpr auto kNumbered = static_cast<std::size_t>(SeriesColour::Ground);
    const SeriesColour colour = chart.series[series].colour;
    return colourOf(colour == SeriesColour::Automatic ? static_cast<SeriesColour>(series % kNumbered) : colour);
}

} // namespace pipewright
