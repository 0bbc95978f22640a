#include "io/epanet/cursor.h"

#include "io/text/numbers.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

constexpr double kLongestTime = 2e9; // Seconds; 63 years.

bool partsWords(char character) {
    return static_cast<unsigned char>(character) <= ' ';
}

/// Whether a word that holds `sign` proves `mark`.
bool anyWordProves(std::span<const TextBlock> blocks, char sign, DecimalMark mark) {
    InpLine line;
    for (const TextBlock& block : blocks) {
        for (std::string_view rest = block.text.find(sign) == std::string_view::npos ? "" : block.text;
             !rest.empty();) {
            line.split(takeLine(rest));
            for (const std::string_view word : line.words) {
                if (word.find(sign) != std::string_view::npos && decimalMarkOf(word) == mark) {
                    return true;
                }
            }
        }
    }
    return false;
}

std::optional<double> parseHours(std::string_view text, const DecimalMarks& marks) {
    double hours = 0;
    for (const double perHour : {1.0, 60.0, 3600.0}) {
        const std::string_view part = text.substr(0, text.find(':'));
        const std::optional<double> value = marks.parse(part);
        if (!value || part.starts_with('-')) {
            break;
        }
        hours += *value / perHour;
        if (part.size() == text.size()) {
            return hours;
        }
        text.remove_prefix(part.size() + 1);
    }
    return std::nullopt;
}

std::optional<double> parseSeconds(std::string_view text, std::string_view unit, const DecimalMarks& marks) {
    if (unit.empty() && text.size() > 2 && (text.back() == 'M' || text.back() == 'm')) {
        unit = text.substr(text.size() - 2);
        text.remove_suffix(2);
    }
    const std::optional<double> hours = parseHours(text, marks);
    const auto unitIs = [&](std::string_view start) { return startsWithIgnoringCase(unit, start); };
    if (!hours) {
        return std::nullopt;
    }
    if (unitIs("AM") || unitIs("PM")) {
        return *hours < 13 ? std::optional(kSecondsPerHour * (std::fmod(*hours, 12) + (unitIs("PM") ? 12 : 0)))
                           : std::nullopt;
    }
    if (unit.empty() || unitIs("H")) {
        return *hours * kSecondsPerHour;
    }
    const double size = unitIs("SEC") ? 1 : unitIs("MIN") ? 60 : unitIs("DAY") ? kSecondsPerDay : 0;
    return size > 0 && text.find(':') == std::string_view::npos ? std::optional(*hours * size) : std::nullopt;
}

} // namespace

void InpLine::split(std::string_view text) {
    words.clear();
    comment = {};
    const char* end = text.data() + text.size();
    for (const char* at = text.data(); at != end;) {
        if (partsWords(*at)) {
            ++at;
        } else if (*at == ';') {
            comment = {at + 1, end};
            return;
        } else if (*at == '"') {
            const char* close = std::find(at + 1, end, '"');
            words.emplace_back(at + 1, close);
            at = close == end ? end : close + 1;
        } else {
            const char* start = at;
            while (at != end && !partsWords(*at) && *at != ';') {
                ++at;
            }
            std::string_view word(start, at);
            // Text pasted from a web page has no-break spaces among its blanks.
            if (word.front() == '\xC2' || word.back() == '\xA0') {
                word = trimmed(word);
            }
            if (!word.empty()) {
                words.push_back(word);
            }
        }
    }
}

std::string inpWord(std::string_view word) {
    const bool plain = !word.empty() && std::ranges::none_of(word, [](char c) { return partsWords(c) || c == ';'; });
    return plain ? std::string(word) : fmt::format("\"{}\"", word);
}

DecimalMarks DecimalMarks::findIn(std::span<const TextBlock> blocks) {
    const bool comma = anyWordProves(blocks, ',', DecimalMark::Comma);
    return {.comma = comma, .point = !comma || anyWordProves(blocks, '.', DecimalMark::Point)};
}

std::optional<double> DecimalMarks::parse(std::string_view word) const {
    // The format has decimal points, so "1.250" is in doubt only in a file that otherwise has commas throughout.
    if (const std::optional<double> plain = parsePlainNumber(word)) {
        return comma && !point && isAmbiguousNumber(word) ? std::nullopt : plain;
    }
    return parseNumber(word, comma && isAmbiguousNumber(word) ? DecimalMark::Comma : DecimalMark::Unknown);
}

bool InpCursor::next() {
    subject_ = {};
    failed_ = false;
    const char* aboveStart = rest_.data();
    do {
        while (rest_.empty()) {
            if (blocks_.empty()) {
                text_ = {};
                above_ = {aboveStart, rest_.data()};
                return false;
            }
            rest_ = blocks_.front().text;
            lineNumber_ = blocks_.front().firstLine - 1;
            blocks_ = blocks_.subspan(1);
            aboveStart = rest_.data();
        }
        text_ = takeLine(rest_);
        ++lineNumber_;
        line_.split(text_);
    } while (line_.words.empty());
    above_ = {aboveStart, text_.data()};
    return true;
}

std::vector<std::string_view> InpCursor::commentsAbove() const {
    std::vector<std::string_view> comments;
    for (std::string_view rest = above_; !rest.empty();) {
        if (const std::string_view line = trimmed(takeLine(rest)); line.starts_with(';')) {
            comments.push_back(trimmed(line.substr(1)));
        }
    }
    return comments;
}

double InpCursor::number(std::size_t word, std::string_view what) {
    if (word >= size()) {
        error(fmt::format("the {} is missing", what));
    }
    return numberOr(word, what, 0);
}

double InpCursor::numberOr(std::size_t word, std::string_view what, double absent) {
    constexpr double kLargest = 1e100; // Leaves room for any change of units.
    if (word >= size()) {
        return absent;
    }
    const std::optional<double> value = asNumber(word);
    if (value && std::abs(*value) <= kLargest) {
        return *value;
    }
    error(fmt::format("the {} {}", what,
                      value ? inQuotes((*this)[word]) + " is too large" : whyNotNumber((*this)[word])));
    return absent;
}

double InpCursor::time(std::size_t word, std::string_view what) {
    const std::string_view unit = is(word + 1, "DISABLED") ? "" : (*this)[word + 1];
    const std::optional<double> seconds = parseSeconds((*this)[word], unit, marks_);
    if (seconds && *seconds <= kLongestTime) {
        return *seconds;
    }
    const std::string written = inQuotes(trimmed(fmt::format("{} {}", (*this)[word], unit)));
    if (word >= size()) {
        error(fmt::format("the {} is missing", what));
    } else if (seconds) {
        error(fmt::format("the {} {} is too long", what, written));
    } else {
        error(fmt::format("the {} {} is not a time such as 1.5, 1:30, 90 MIN or 1:30 PM", what, written));
    }
    return 0;
}

Seconds InpCursor::wholeTime(std::size_t word, std::string_view what) {
    constexpr double kMargin = 1e-6; // Keeps 6:20 from falling just short.
    return static_cast<Seconds>(time(word, what) + kMargin);
}

void InpCursor::badWord(std::size_t word, std::string_view what, std::string_view choices) {
    const std::string found = word < size() ? inQuotes((*this)[word]) + " is unknown" : "is missing";
    error(fmt::format("the {} {}. Use {}", what, found, choices));
}

void InpCursor::report(Severity severity, std::string_view message) {
    failed_ = failed_ || severity == Severity::Error;
    Diagnostic diagnostic{.severity = severity, .line = lineNumber_};
    if (subject_.noun.empty()) {
        diagnostic.message = upperCase(message.substr(0, 1)).append(message.substr(1));
    } else {
        const std::string_view id = (*this)[subject_.word];
        diagnostic.message = fmt::format("{} {}: {}", subject_.noun, firstBytes(id, 100), message);
        diagnostic.elements = {{subject_.kind, std::string(id)}};
    }
    log_.add(std::move(diagnostic));
}

std::string inpTimeText(double seconds) {
    const long long whole = std::llround(seconds);
    const std::string text = fmt::format("{}:{:02}", whole / kSecondsPerHour, whole / 60 % 60);
    return whole % 60 == 0 ? text : fmt::format("{}:{:02}", text, whole % 60);
}

} // namespace pipewright
