#include "io/epanet/sections.h"

#include <algorithm>
#include <array>

namespace pipewright {
namespace {

constexpr std::array<std::string_view, 30> kEpanetSections{
    "TITLE",       "JUNCTIONS", "RESERVOIRS", "TANKS",     "PIPES",   "PUMPS",    "VALVES", "CONTROLS",
    "RULES",       "DEMANDS",   "SOURCES",    "EMITTERS",  "LEAKAGE", "PATTERNS", "CURVES", "QUALITY",
    "STATUS",      "ROUGHNESS", "ENERGY",     "REACTIONS", "MIXING",  "REPORT",   "TIMES",  "OPTIONS",
    "COORDINATES", "VERTICES",  "LABELS",     "BACKDROP",  "TAGS",    "END"};

/// The section that a line starting with '[' opens, if it is a heading.
std::optional<std::string> headingName(std::string_view line, bool inTitle) {
    line = trimmed(line.substr(0, line.find(';')));
    const std::size_t close = line.find(']');
    const std::string name = upperCase(trimmed(line.substr(0, close).substr(1)));
    if (name == "COORDS" || name == "VERTEX") {
        return name == "COORDS" ? "COORDINATES" : "VERTICES";
    }
    for (const std::string_view known : kEpanetSections) {
        if (known == name || (name.size() >= 4 && known.starts_with(name))) {
            return std::string(known);
        }
    }
    const bool isProse = inTitle && close != line.size() - 1; // Such as "[Draft] North zone".
    return isProse ? std::nullopt : std::optional(name);
}

} // namespace

bool isEpanetSection(std::string_view name) {
    return std::ranges::find(kEpanetSections, name) != kEpanetSections.end();
}

InpSections::InpSections(std::string_view text, ProblemLog& log) {
    InpSection* current = nullptr;
    bool ended = false;
    int firstStrayLine = 0;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = trimmed(takeLine(text));
        if (line.empty()) {
            continue;
        }
        const bool inTitle = current != nullptr && current->name == "TITLE";
        if (const auto name = line.front() == '[' ? headingName(line, inTitle) : std::nullopt) {
            // EPANET stops at [END], which is why Pipewright writes other programs' sections after it.
            const bool ignored = *name == "END" || (ended && isEpanetSection(*name));
            if (ignored && *name != "END") {
                log.warning(number, "[" + *name + "] comes after [END] and is ignored, as EPANET ignores it");
            }
            ended = ended || *name == "END";
            current = ignored ? nullptr : &open(*name, number);
            if (current != nullptr) {
                current->blocks.push_back({text.substr(0, 0), number + 1});
            }
        } else if (current != nullptr) {
            std::string_view& block = current->blocks.back().text;
            block = {block.data(), text.data()};
            current->dataLines += line.front() == ';' ? 0 : 1;
        } else if (!ended && firstStrayLine == 0 && line.front() != ';') {
            firstStrayLine = number;
        }
    }
    if (std::ranges::none_of(sections_, isEpanetSection, &InpSection::name)) {
        const bool empty = firstStrayLine == 0 && sections_.empty();
        log.refuse(0, empty ? "The file is empty"
                            : "This is not an EPANET input file: it has no section such as [JUNCTIONS] or [PIPES]");
    }
    if (firstStrayLine > 0) {
        log.warning(firstStrayLine, "The text before the first section is ignored");
    }
}

const InpSection& InpSections::operator[](std::string_view name) const {
    static const InpSection kAbsent;
    const auto found = positions_.find(name);
    return found == positions_.end() ? kAbsent : sections_[found->second];
}

InpSection& InpSections::open(const std::string& name, int line) {
    const auto [entry, isNew] = positions_.emplace(name, sections_.size());
    if (isNew) {
        sections_.push_back({.name = name, .headingLine = line});
    }
    return sections_[entry->second];
}

} // namespace pipewright
