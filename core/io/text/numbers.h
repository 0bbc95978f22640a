#pragma once

#include <optional>
#include <string>
#include <string_view>

// Numbers in files, whatever the locale. Only finite ones are ever read.
namespace pipewright {

enum class DecimalMark { Unknown, Point, Comma };

/// A number as programs write it: a decimal point, an optional sign and exponent, and nothing else.
std::optional<double> parsePlainNumber(std::string_view text);

/// A number as people write it, perhaps with blanks around it, a typographic minus or groups of three digits
/// ("1,234.5", "1.234,5", "1 234", "1'234"). With an Unknown mark, text that reads two ways gives nothing.
std::optional<double> parseNumber(std::string_view text, DecimalMark mark = DecimalMark::Unknown);

/// The mark that this text proves: Comma for "100,6", Point for "0.125", and Unknown for "12", "1,234" or "abc".
DecimalMark decimalMarkOf(std::string_view text);

/// Whether the value depends on the decimal mark, as that of "1,234" does.
bool isAmbiguousNumber(std::string_view text);

/// What an ambiguous number may be, such as "1.25 or 1250".
std::string bothReadings(std::string_view text);

/// Why `text` was not read, as the end of a sentence: "\"15O\" is not a number", or the two things that it may mean.
std::string whyNotNumber(std::string_view text);

/// The shortest text for value · 10^shift. The decimal point is moved in the text, so that parseShiftedNumber with
/// the opposite shift gives the very same value back.
std::string exactNumberText(double value, int shift = 0);
std::optional<double> parseShiftedNumber(std::string_view text, int shift);

/// Fourteen significant digits at most, which hides the last bits of a change of units.
std::string roundedNumberText(double value);

/// Never -0.
double roundedTo(double value, int decimals);

/// The short decimal that a change of units has missed by rounding, such as 0.3048 for 12 · 0.0254; else the value.
double snapped(double value);

} // namespace pipewright
