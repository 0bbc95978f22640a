#include "io/tables/headings.h"

#include "io/text/text.h"

#include <algorithm>
#include <array>

namespace pipewright {
namespace {

struct SpelledUnit {
    Unit unit;
    std::string_view spellings; // Folded, each between spaces.
};

struct Currency {
    std::string_view code;
    std::string_view sign;
};

constexpr auto kCurrencies = std::to_array<Currency>(
    {{"EUR", "€"},  {"USD", "US$"}, {"BRL", "R$"},  {"USD", "$"},    {"CAD", "$"},  {"AUD", "$"},   {"NZD", "$"},
     {"MXN", "$"},  {"GBP", "£"},   {"JPY", "¥"},   {"CNY", "¥"},    {"RMB", "¥"},  {"CNY", "元"},  {"INR", "₹"},
     {"INR", "Rs"}, {"KRW", "₩"},   {"RUB", "₽"}, {"TRY", "₺"},    {"ILS", "₪"},  {"NGN", "₦"},   {"PLN", "zł"},
     {"CZK", "Kč"}, {"SEK", "kr"},  {"NOK", "kr"},  {"DKK", "kr"},   {"CHF", "Fr"}, {"KES", "KSh"}, {"IDR", "Rp"},
     {"PHP", "₱"},  {"VND", "₫"},   {"THB", "฿"},   {"XOF", "FCFA"}, {"ZAR", "ZAR"}});

constexpr std::string_view kMetreWords = " m metre metres meter meters masl maod mamsl mnn ";
constexpr std::string_view kFootWords = " ft foot feet lf ";
constexpr std::string_view kMillimetreWords = " mm millimetre millimetres millimeter millimeters ";

std::vector<SpelledUnit> flowSpellings() {
    const auto flow = [](FlowUnit unit, std::string_view spellings) {
        return SpelledUnit{unitOf(Quantity::Flow, unit), spellings};
    };
    return {flow(FlowUnit::Lps, " ls lps lsec litress literss litrespersecond literspersecond "),
            flow(FlowUnit::Lpm, " lmin lpm "),
            {{1e3 * kSecondsPerHour, "L/h"}, " lh lph "},
            {{1e3 * kSecondsPerDay, "L/d"}, " ld lpd lday "},
            flow(FlowUnit::Cms, " m3s cms "),
            flow(FlowUnit::Cmh, " m3h m3hr cmh "),
            flow(FlowUnit::Cmd, " m3d m3day cmd "),
            flow(FlowUnit::Mld, " mld mlday "),
            flow(FlowUnit::Gpm, " gpm galmin usgpm "),
            {{1440 / cubicMetresPerSecond(FlowUnit::Gpm), "gal/d"}, " gpd gald galday "},
            flow(FlowUnit::Cfs, " cfs ft3s "),
            flow(FlowUnit::Mgd, " mgd "),
            flow(FlowUnit::Imgd, " imgd "),
            flow(FlowUnit::Afd, " afd acftd ")};
}

std::vector<SpelledUnit> spelledUnits(Quantity quantity) {
    constexpr double kMetresOfWaterPerBar = 10.197;
    const Unit si = unitOf(quantity, FlowUnit::Lps);
    const Unit us = unitOf(quantity, FlowUnit::Gpm);
    switch (quantity) {
    case Quantity::Length:
        return {{si, kMetreWords}, {us, kFootWords}, {{1e-3, "km"}, " km "}, {{1 / 1609.344, "mi"}, " mi mile miles "}};
    case Quantity::Head:
        return {{si, kMetreWords}, {us, kFootWords}};
    case Quantity::Diameter:
        return {{si, kMillimetreWords}, {us, " in inch inches zoll "}, {{100, "cm"}, " cm "}, {{1, "m"}, kMetreWords}};
    case Quantity::Pressure:
        return {{si, " m metres meters mh2o mws mca mce "},      {us, " psi "},
                {{1 / kMetresOfWaterPerBar, "bar"}, " bar pn "}, {{100 / kMetresOfWaterPerBar, "kPa"}, " kpa "},
                {{0.1 / kMetresOfWaterPerBar, "MPa"}, " mpa "},  {{1 / kMetresPerFoot, "ft"}, kFootWords}};
    case Quantity::Flow:
        return flowSpellings();
    case Quantity::Volume:
        return {{si, " m3 "}, {us, " ft3 "}};
    case Quantity::CostPerLength:
        return {{si, " m metre meter lm lfm "},
                {us, kFootWords},
                {{100, "/100 m"}, " 100m "},
                {{100 * kMetresPerFoot, "/100 ft"}, " 100ft "},
                {{1000, "/km"}, " km "}};
    case Quantity::SandRoughness:
        return {{si, kMillimetreWords}, {us, " 0001ft mft millifeet "}, {{1e-3, "m"}, kMetreWords}};
    default:
        return {};
    }
}

/// Where `word` is in `text` without being part of a longer word.
std::size_t findWholeWord(std::string_view text, std::string_view word) {
    for (std::size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if (!(at > 0 && isAsciiLetter(text[at - 1]) && isAsciiLetter(word.front())) &&
            !(end < text.size() && isAsciiLetter(text[end]) && isAsciiLetter(word.back()))) {
            return at;
        }
    }
    return std::string_view::npos;
}

std::string withoutCurrency(std::string_view text) {
    std::string rest(text);
    if (const std::string_view currency = currencyIn(text); !currency.empty()) {
        rest.erase(currency.data() - text.data(), currency.size());
    }
    return rest;
}

std::optional<Unit> unitOfFolded(std::string_view folded, Quantity quantity) {
    const std::vector<SpelledUnit> units = spelledUnits(quantity);
    for (const std::string_view lead : {"", "in", "per", "pro", "por", "par"}) {
        if (folded.starts_with(lead)) {
            const std::string word = " " + std::string(folded.substr(lead.size())) + " ";
            for (const SpelledUnit& known : units) {
                if (known.spellings.find(word) != std::string_view::npos) {
                    return known.unit;
                }
            }
        }
    }
    return std::nullopt;
}

/// The unit in the last words of a heading whose first words are not known, such as "Qmax m3/h".
std::optional<Unit> unitAtEnd(std::string_view name, Quantity quantity) {
    constexpr std::string_view kBreaks = " _/,";
    for (std::size_t at = name.find_first_of(kBreaks); at != std::string_view::npos;
         at = name.find_first_of(kBreaks, at + 1)) {
        if (const std::optional<Unit> unit = unitNamed(name.substr(at), quantity)) {
            return unit;
        }
    }
    return std::nullopt;
}

} // namespace

std::string withPlainWidth(std::string_view text) {
    std::string plain;
    for (; !text.empty(); text.remove_prefix(1)) {
        // U+FF01 to U+FF5E repeat ASCII's printed characters in their order.
        if (text.size() >= 3 && text.substr(0, 3) >= "！" && text.substr(0, 3) <= "～") {
            plain += static_cast<char>(' ' + (text[2] & 0x3F) + (text[1] & 1) * 0x40);
            text.remove_prefix(2);
        } else {
            plain += text.front();
        }
    }
    return plain;
}

std::string foldedWord(std::string_view text) {
    // The letters from U+00C0 to U+00DF, whose lower case follows in the same order.
    constexpr std::string_view kLatinLetters = "aaaaaaaceeeeiiiidnoooooxouuuuyts";
    std::string folded;
    while (!text.empty()) {
        const std::string_view character = text.substr(0, std::max<std::size_t>(utf8CharacterSize(text), 1));
        text.remove_prefix(character.size());
        const auto lead = static_cast<unsigned char>(character[0]);
        if (isAsciiLetter(character[0])) {
            folded += static_cast<char>(lead | 0x20);
        } else if (character == "³" || character == "²") {
            folded += character == "³" ? '3' : '2';
        } else if (lead == 0xC3 && character.size() == 2) {
            folded += kLatinLetters[static_cast<unsigned char>(character[1]) & 0x1F];
        } else if ((lead >= '0' && lead <= '9') || (lead > 0xC3 && lead != 0xE2)) {
            folded += character; // Any script's letters. C2 and E2 start blanks, dashes and signs.
        }
    }
    return folded;
}

std::vector<Unit> columnUnits(Quantity quantity) {
    std::vector<Unit> units;
    for (const SpelledUnit& known : spelledUnits(quantity)) {
        units.push_back(known.unit);
    }
    return units;
}

std::optional<Unit> unitNamed(std::string_view text, Quantity quantity) {
    if (isOneOf(trimmed(text), {"\"", "″", "”"})) {
        return unitOfFolded("inch", quantity);
    }
    return unitOfFolded(foldedWord(quantity == Quantity::CostPerLength ? withoutCurrency(text) : text), quantity);
}

std::string_view currencyIn(std::string_view text) {
    const std::string upper = upperCase(text);
    for (const Currency& currency : kCurrencies) {
        if (const std::size_t at = findWholeWord(upper, currency.code); at != std::string_view::npos) {
            return text.substr(at, currency.code.size());
        }
    }
    for (const Currency& currency : kCurrencies) {
        if (const std::size_t at = findWholeWord(text, currency.sign); at != std::string_view::npos) {
            return text.substr(at, currency.sign.size());
        }
    }
    return {};
}

bool sameCurrency(std::string_view one, std::string_view other) {
    return equalsIgnoringCase(one, other) || std::ranges::any_of(kCurrencies, [&](const Currency& currency) {
               const auto means = [&](std::string_view name) {
                   return equalsIgnoringCase(name, currency.code) || name == currency.sign;
               };
               return means(one) && means(other);
           });
}

std::optional<HeadingMatch> matchHeading(std::string_view heading, std::span<const std::string> names,
                                         Quantity quantity) {
    constexpr std::size_t kLongestHeading = 200;
    const std::string start = withPlainWidth(firstBytes(heading, kLongestHeading));
    const std::string text = quantity == Quantity::CostPerLength ? withoutCurrency(start) : start;
    const std::size_t bracket = std::min(text.find_first_of("(["), text.size());
    const std::string_view name = std::string_view(text).substr(0, bracket);
    const std::string_view bracketed = std::string_view(text).substr(std::min(bracket + 1, text.size()));

    HeadingMatch match{.unit = unitNamed(bracketed.substr(0, bracketed.find_first_of(")]")), quantity)};
    if (!match.unit && quantity == Quantity::Head) { // Such as "m above sea level".
        match.unit = unitNamed(bracketed.substr(0, bracketed.find_first_of(" ,")), quantity);
    }
    const auto withUnit = [&](const std::optional<Unit>& inName) {
        match.unit = match.unit ? match.unit : inName;
        match.unknownUnit = !match.unit && !foldedWord(bracketed).empty() && !spelledUnits(quantity).empty();
        return match;
    };
    if (names.empty()) {
        return withUnit(unitAtEnd(name, quantity));
    }
    const std::string folded = foldedWord(name);
    for (; match.name < names.size(); ++match.name) {
        if (folded.starts_with(names[match.name])) {
            const std::string_view rest = std::string_view(folded).substr(names[match.name].size());
            // After one letter, a unit is more likely the rest of a word, as in "DM" or "Lin".
            const bool separate = names[match.name].size() > 1 || name.find_first_of(" _") != std::string_view::npos;
            if (const std::optional<Unit> unit = unitOfFolded(rest, quantity); rest.empty() || (unit && separate)) {
                return withUnit(unit);
            }
        }
    }
    return std::nullopt;
}

} // namespace pipewright
