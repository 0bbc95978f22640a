#include "io/epanet/kept.h"

#include "io/text/numbers.h"

#include <algorithm>

namespace pipewright {

bool isKeptWhole(std::string_view section) {
    return isOneOf(section, {"QUALITY", "SOURCES", "REACTIONS", "MIXING", "REPORT", "ROUGHNESS"});
}

std::span<const std::string> keptLinesOf(const NetworkSettings& settings, std::string_view section) {
    const auto found = std::ranges::find(settings.keptSections, section, &KeptSection::name);
    return found == settings.keptSections.end() ? std::span<const std::string>() : found->lines;
}

void setKeptLines(NetworkSettings& settings, std::string_view section, std::vector<std::string> lines) {
    std::vector<KeptSection>& kept = settings.keptSections;
    std::erase_if(kept, [&](const KeptSection& each) { return each.name == section; });
    if (!lines.empty()) {
        const auto later = std::ranges::find_if(kept, [&](const KeptSection& each) { return each.name > section; });
        kept.insert(later, {std::string(section), std::move(lines)});
    }
}

std::string tidyKeptLine(std::string_view line, const DecimalMarks& marks) {
    InpLine parts;
    parts.split(line);
    std::string text;
    for (const std::string_view word : parts.words) {
        const auto value = word.find(',') == std::string_view::npos ? std::nullopt : marks.parse(word);
        text.append(text.empty() ? "" : " ").append(value ? exactNumberText(*value) : inpWord(word));
    }
    if (const std::string_view comment = trimmed(parts.comment); !comment.empty()) {
        text.append(text.empty() ? ";" : " ;").append(comment);
    }
    return text;
}

bool dependsOnUnits(const KeptSection& section) {
    InpLine line;
    return std::ranges::any_of(section.lines, [&](const std::string& text) {
        line.split(text);
        const auto startsWith = [&](std::string_view start) { return startsWithIgnoringCase(text, start); };
        const bool hasUnit = section.name == "OPTIONS"
                                 ? startsWith("HEADERROR") || startsWith("FLOWCHANGE")
                                 : section.name == "REACTIONS" && (startsWith("WALL") || startsWith("GLOBAL WALL"));
        return hasUnit && parsePlainNumber(line.words.back()) != 0.0;
    });
}

std::vector<KeptReference> referencesOf(std::string_view section, const InpLine& line) {
    const std::size_t count = line.words.size();
    const auto is = [&](std::size_t word, std::string_view keyword) {
        return word < count && startsWithIgnoringCase(line.words[word], keyword);
    };
    std::vector<KeptReference> references;
    // With a word more, lines of [QUALITY] and [REACTIONS] name a range of IDs, which need not exist.
    if ((section == "QUALITY" && count == 2) || ((section == "MIXING" || section == "SOURCES") && count > 0)) {
        references.push_back({0, ElementKind::Node});
    }
    if (section == "SOURCES" && count > 2) {
        const std::size_t pattern = parsePlainNumber(line.words[1]) ? 2 : 3; // The source's type may be left out.
        if (pattern < count && !line.words[pattern].empty() && line.words[pattern] != "*") {
            references.push_back({pattern, ElementKind::Pattern});
        }
    }
    if (section == "REACTIONS" && count == 3 && (is(0, "BULK") || is(0, "WALL") || is(0, "TANK"))) {
        references.push_back({1, is(0, "TANK") ? ElementKind::Node : ElementKind::Link});
    }
    if (section == "OPTIONS" && count > 2 && is(0, "QUAL") && is(1, "TRACE")) {
        references.push_back({2, ElementKind::Node});
    }
    if (section == "REPORT" && (is(0, "NODE") || is(0, "LINK")) && !is(count - 1, "ALL") && !is(count - 1, "NONE")) {
        for (std::size_t word = 1; word < count; ++word) {
            references.push_back({word, is(0, "NODE") ? ElementKind::Node : ElementKind::Link});
        }
    }
    return references;
}

} // namespace pipewright
