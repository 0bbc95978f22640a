#include "widgets/tones.h"

#include <QPalette>

namespace pipewright {

bool isDark(const QPalette& palette) {
    return palette.color(QPalette::Window).lightness() < 128;
}

QColor toneColour(Tone tone, const QPalette& palette) {
    const bool dark = isDark(palette);
    switch (tone) {
    case Tone::Muted:
        return {dark ? 0xa4a9b0U : 0x5f666eU};
    case Tone::Good:
        return {dark ? 0x5fd0a5U : 0x08734fU};
    case Tone::Warning:
        return {dark ? 0xf0b94dU : 0x8f5a00U};
    case Tone::Error:
        return {dark ? 0xff8a7aU : 0xbb2a1aU};
    case Tone::Override:
        return {dark ? 0xc9a5ffU : 0x7038c4U};
    case Tone::Normal:
        break;
    }
    return palette.color(QPalette::Text);
}

} // namespace pipewright
