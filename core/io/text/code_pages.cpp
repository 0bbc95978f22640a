#include "io/text/code_pages.h"

#include "io/text/text.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <iconv.h>
#include <memory>
#include <uchardet.h>

namespace pipewright {
namespace {

bool isHigh(char byte) {
    return static_cast<unsigned char>(byte) >= 0x80;
}

/// The lines that hold other characters than ASCII, since tables of numbers would only blur the statistics.
std::string foreignSample(std::string_view bytes) {
    constexpr std::size_t kEnough = 32768;
    std::string sample;
    while (!bytes.empty() && sample.size() < kEnough) {
        const std::string_view line = takeLine(bytes);
        if (std::ranges::any_of(line, isHigh)) {
            sample.append(line.substr(0, kEnough)).append("\n");
        }
    }
    return sample;
}

std::string detectedCodePage(std::string_view sample) {
    const std::unique_ptr<std::remove_pointer_t<uchardet_t>, void (*)(uchardet_t)> detector(uchardet_new(),
                                                                                            uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    return uchardet_get_charset(detector.get());
}

/// An East Asian code page, in which a character is two bytes. Each has its everyday characters in one block.
struct PairedCodePage {
    const char* name;
    int punctuation;   // The first byte of its commas and stops.
    int firstEveryday; // The range of an everyday character's first byte.
    int lastEveryday;
    int lowestSecond;
};

constexpr PairedCodePage kKorean{"CP949", 0xA1, 0xB0, 0xC8, 0xA1};
constexpr std::array kOtherPairedCodePages{PairedCodePage{"GB18030", 0xA3, 0xB0, 0xD7, 0xA1},
                                           PairedCodePage{"CP932", 0x81, 0x82, 0x98, 0x40},
                                           PairedCodePage{"BIG5", 0xA1, 0xA4, 0xC6, 0x40}};

/// Whether all that is not ASCII are everyday characters, and two or more of them start a word.
bool readsAsEveryday(std::string_view sample, const PairedCodePage& page) {
    bool hasWord = false;
    // The sample ends in a newline, so a pair always has a byte after it.
    for (std::size_t at = 0; at < sample.size(); at += isHigh(sample[at]) ? 2 : 1) {
        if (!isHigh(sample[at])) {
            continue;
        }
        const int first = static_cast<unsigned char>(sample[at]);
        const bool everyday = first >= page.firstEveryday && first <= page.lastEveryday;
        const bool punctuation = first == page.punctuation || first == 0xA1;
        if (!(everyday || punctuation) || static_cast<unsigned char>(sample[at + 1]) < page.lowestSecond) {
            return false;
        }
        hasWord = hasWord || (everyday && isHigh(sample[at + 2]) && (at == 0 || !isAsciiLetter(sample[at - 1])));
    }
    return hasWord && toUtf8(sample, page.name);
}

/// Much Chinese is valid as Korean too, but then makes syllables that Korean seldom has.
bool readsAsKorean(std::string_view sample) {
    if (!readsAsEveryday(sample, kKorean)) {
        return false;
    }
    // Unicode numbers the syllables by their 19 initials, 21 vowels and 28 endings.
    constexpr int kFirstSyllable = 0xAC00;
    constexpr std::array kDoubledInitials{1, 4, 8, 10, 13};
    constexpr std::array kUsualEndings{0, 1, 4, 8, 16, 17, 21}; // None, k, n, l, m, p and ng.
    const std::string text = toUtf8(sample, kKorean.name).value_or("");
    int syllables = 0;
    int unusual = 0;
    for (std::size_t at = 0; at + 2 < text.size(); ++at) {
        if (const auto first = static_cast<unsigned char>(text[at]); first >= 0xEA && first <= 0xED) {
            const int syllable =
                ((first & 0x0F) << 12 | (text[at + 1] & 0x3F) << 6 | (text[at + 2] & 0x3F)) - kFirstSyllable;
            const bool usual = std::ranges::count(kDoubledInitials, syllable / (21 * 28)) == 0 &&
                               std::ranges::count(kUsualEndings, syllable % 28) > 0;
            ++syllables;
            unusual += usual ? 0 : 1;
        }
    }
    return syllables - unusual >= unusual + 2;
}

/// The detector is apt to take French for Czech or Romanian.
bool hasOnlyFrenchLetters(std::string_view sample) {
    const std::string text = toUtf8(sample, kWesternCodePage).value_or("\uFFFD");
    for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(utf8CharacterSize(rest))) {
        constexpr std::string_view kFrench = "àâçèéêëîïôùûœÀÇÈÉÊÎ«»’…–°€\u00A0";
        if (isHigh(rest.front()) && kFrench.find(rest.substr(0, utf8CharacterSize(rest))) == std::string_view::npos) {
            return false;
        }
    }
    return true;
}

bool hasHighBytesInRow(std::string_view sample) {
    return std::search_n(sample.begin(), sample.end(), 3, true, [](char byte, bool) { return isHigh(byte); }) !=
           sample.end();
}

} // namespace

std::optional<std::string> toUtf8(std::string_view bytes, const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        return std::nullopt;
    }
    const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string text;
    std::array<char, 16384> chunk{};
    char* input = const_cast<char*>(bytes.data()); // iconv does not write to it.
    std::size_t inputLeft = bytes.size();
    for (bool flushed = false; !flushed;) {
        flushed = inputLeft == 0; // Some code pages hold a letter back in case an accent follows.
        char* output = chunk.data();
        std::size_t room = chunk.size();
        const std::size_t outcome = iconv(converter.get(), flushed ? nullptr : &input, &inputLeft, &output, &room);
        if (outcome == static_cast<std::size_t>(-1) && errno != E2BIG) {
            return std::nullopt;
        }
        text.append(chunk.data(), output);
    }
    return text;
}

std::string guessCodePage(std::string_view bytes) {
    const std::string sample = foreignSample(bytes);
    // The detector needs a sentence or two. The layout of these code pages shows in a word.
    if (readsAsKorean(sample)) {
        return kKorean.name;
    }
    for (const PairedCodePage& page : kOtherPairedCodePages) {
        if (readsAsEveryday(sample, page)) {
            return page.name;
        }
    }
    const std::string guess = detectedCodePage(sample);
    if (isOneOf(guess, {"ISO-8859-3", "ISO-8859-9"})) {
        return "WINDOWS-1254"; // Turkish, which differs from the Western code page only in letters of Icelandic.
    }
    const bool western = guess.starts_with("UTF") || isOneOf(guess, {"", "ISO-8859-1", "ISO-8859-15"});
    const bool central = isOneOf(guess, {"WINDOWS-1250", "ISO-8859-2", "IBM852"});
    // A few accents among ASCII letters cannot tell code pages apart, and the Western one is the likeliest.
    const bool tooFew = !hasHighBytesInRow(sample) && std::ranges::count_if(sample, isHigh) < (central ? 6 : 24);
    return western || tooFew || (central && hasOnlyFrenchLetters(sample)) ? kWesternCodePage : guess;
}

} // namespace pipewright
