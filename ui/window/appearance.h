#pragma once

namespace pipewright {

enum class Appearance { System, Light, Dark };

/// Gives the application its flat style and the palette that the user last chose.
void applyAppearance();
Appearance chosenAppearance();
void chooseAppearance(Appearance appearance);

/// A tool button with this property set is filled with the accent colour.
constexpr const char* kPrimaryButton = "primary";

} // namespace pipewright
