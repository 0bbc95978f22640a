#pragma once

#include <QColor>

class QPalette;

namespace pipewright {

enum class Tone { Normal, Muted, Good, Warning, Error, Override };

bool isDark(const QPalette& palette);

/// A colour for text that is legible on the palette's background, light or dark.
QColor toneColour(Tone tone, const QPalette& palette);

} // namespace pipewright
