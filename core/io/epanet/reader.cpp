#include "io/epanet/inp_file.h"

#include "io/epanet/controls.h"
#include "io/epanet/kept.h"
#include "io/epanet/reading.h"
#include "io/names.h"

#include <algorithm>
#include <fmt/core.h>
#include <set>

namespace pipewright {
namespace {

DecimalMarks marksOfData(const InpSections& sections) {
    std::vector<TextBlock> blocks;
    for (const InpSection& section : sections.all()) {
        const bool holdsProse = isOneOf(section.name, {"TITLE", "LABELS", "TAGS"});
        if (isEpanetSection(section.name) && !holdsProse) {
            blocks.insert(blocks.end(), section.blocks.begin(), section.blocks.end());
        }
    }
    return DecimalMarks::findIn(blocks);
}

std::size_t countLines(const InpSections& sections, std::initializer_list<std::string_view> names) {
    std::size_t count = 0;
    for (const std::string_view name : names) {
        count += sections[name].dataLines;
    }
    return count;
}

bool idsAreUnique(const Network& network, const NetworkIndex& index) {
    int node = 0;
    int link = 0;
    return std::ranges::all_of(network.nodes, [&](const Node& each) { return index.node(each.id) == node++; }) &&
           std::ranges::all_of(network.links, [&](const Link& each) { return index.link(each.id) == link++; }) &&
           index.node("") == kNone && index.link("") == kNone;
}

void refuseLeakage(const InpReading& reading) {
    for (InpCursor line = reading.cursor("LEAKAGE"); line.next();) {
        if (line.asNumber(1) != 0.0 || (line.size() > 2 && line.asNumber(2) != 0.0)) {
            reading.log.refuse(line.lineNumber(),
                               fmt::format("Pipe {} has leakage, an EPANET 2.3 feature that Pipewright cannot model. "
                                           "Remove the [LEAKAGE] section, or model the leaks as emitters",
                                           line[0]));
        }
    }
}

std::set<std::string_view> linksGivenSettings(const NetworkSettings& settings) {
    std::set<std::string_view> links;
    const auto note = [&](const LinkAction& action) {
        if (action.setting) {
            links.insert(action.link);
        }
    };
    std::ranges::for_each(settings.controls, note, &Control::action);
    for (const Rule& rule : settings.rules) {
        std::ranges::for_each(rule.thenActions, note);
        std::ranges::for_each(rule.elseActions, note);
    }
    return links;
}

/// A positional valve that is never part open has only its minor loss, as a throttle valve with that setting does.
void settlePositionalValves(InpReading& reading) {
    const std::set<std::string_view> givenSettings = linksGivenSettings(reading.network.settings);
    for (const std::size_t position : reading.positionalValves) {
        Link& link = reading.network.links[position];
        const int line = reading.lines.line(ElementKind::Link, position);
        const bool throttles = link.status == LinkStatus::Active && link.valve.setting < 100;
        if (throttles || givenSettings.contains(link.id)) {
            reading.log.refuse(line, fmt::format("Valve {} is a positional control valve (PCV), an EPANET 2.3 feature "
                                                 "that Pipewright cannot model. Make it a TCV with the same loss",
                                                 link.id));
        }
        link.valve.setting = link.minorLoss;
        reading.log.warning(line, fmt::format("Valve {} is a positional control valve (PCV) that is never part open, "
                                              "and is read as a TCV",
                                              link.id));
    }
}

void keepUnusedSections(InpReading& reading) {
    NetworkSettings& settings = reading.network.settings;
    for (const InpSection& section : reading.sections.all()) {
        const bool known = isEpanetSection(section.name);
        if (section.dataLines == 0 || (known && !isKeptWhole(section.name))) {
            continue;
        }
        if (!known) {
            reading.log.warning(section.headingLine, fmt::format("The section {} is unknown. It is kept, but not used",
                                                                 inQuotes("[" + section.name + "]")));
        }
        KeptSection kept{.name = section.name};
        for (const TextBlock& block : section.blocks) {
            for (std::string_view rest = block.text; !rest.empty();) {
                const std::string_view line = trimmed(takeLine(rest));
                if (std::string text = known ? tidyKeptLine(line, reading.marks) : std::string(line); !text.empty()) {
                    kept.lines.push_back(std::move(text));
                }
            }
        }
        settings.keptSections.push_back(std::move(kept));
    }
    if (std::ranges::any_of(settings.keptSections, dependsOnUnits)) {
        reading.keep("OPTIONS", "Units " + upperCase(nameOf(settings.flowUnit)));
    }
    // One order, wherever the file had them.
    std::ranges::stable_sort(settings.keptSections, {}, &KeptSection::name);
}

NetworkIndex indexWithUniqueIds(InpReading& reading) {
    NetworkIndex index(reading.network);
    if (idsAreUnique(reading.network, index)) {
        return index;
    }
    makeIdsUnique(reading.network, reading.lines, reading.log);
    return NetworkIndex(reading.network);
}

/// Reads all that names a node or link.
void readReferences(InpReading& reading, const NetworkIndex& index) {
    Network& network = reading.network;
    readDemands(reading, index);
    readEmitters(reading, index);
    readStatuses(reading, index);
    readEnergy(reading, index);
    const ControlContext context{network, index, reading.units};
    readControls(reading.cursor("CONTROLS"), context, network.settings);
    readRules(reading.cursor("RULES"), context, network.settings, reading.log);
    readMap(reading, index);
}

} // namespace

void InpReading::keep(std::string_view section, std::string line) {
    std::vector<KeptSection>& kept = network.settings.keptSections;
    auto found = std::ranges::find(kept, section, &KeptSection::name);
    if (found == kept.end()) {
        found = kept.insert(found, {.name = std::string(section)});
    }
    found->lines.push_back(std::move(line));
}

InpNetwork networkFromInp(std::string_view text, const std::string& name) {
    ProblemLog log(name);
    const InpSections sections(text, log);
    const std::size_t nodes = countLines(sections, {"JUNCTIONS", "RESERVOIRS", "TANKS"});
    const std::size_t links = countLines(sections, {"PIPES", "PUMPS", "VALVES"});
    refuseIfTooManyElements(nodes + links, log);

    InpReading reading{.log = log, .sections = sections, .marks = marksOfData(sections)};
    reading.network.nodes.reserve(nodes);
    reading.network.links.reserve(links);
    refuseLeakage(reading);
    readTitle(reading);
    readOptions(reading);
    readTimes(reading);
    readPatterns(reading);
    readCurves(reading);
    readNodes(reading);
    readLinks(reading);
    const NetworkIndex index = indexWithUniqueIds(reading);
    readReferences(reading, index);
    convertCurves(reading);
    settlePositionalValves(reading);
    keepUnusedSections(reading);
    logNetworkFaults(reading.network, index, reading.lines, log);
    return {std::move(reading.network), log.diagnostics()};
}

} // namespace pipewright
