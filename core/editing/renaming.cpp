#include "editing/renaming.h"

#include "editing/element_access.h"
#include "model/restating.h"
#include "model/uses.h"

#include <algorithm>
#include <cctype>
#include <fmt/core.h>

namespace pipewright {
namespace {

/// Replaces one ID by another, wherever it is shown one.
struct Renamer {
    std::string oldId;
    std::string newId;

    void operator()(std::string& id) const {
        if (id == oldId) {
            id = newId;
        }
    }

    template <class Value> void operator()(std::map<std::string, Value>& entries) const {
        if (auto entry = entries.extract(oldId)) {
            entry.key() = newId;
            entries.insert(std::move(entry));
        }
    }

    /// In the lines of a kept EPANET section, as the word at a position, where the first word starts with `keyword`.
    void inKeptLines(NetworkSettings& settings, std::string_view section, int position,
                     std::string_view keyword = {}) const {
        for (KeptSection& kept : settings.keptSections) {
            if (kept.name.find(section) == std::string::npos) {
                continue;
            }
            for (std::string& line : kept.lines) {
                inLine(line, position, keyword);
            }
        }
    }

    void inLine(std::string& line, int position, std::string_view keyword) const {
        constexpr std::string_view kBlanks = " \t";
        std::size_t start = std::min(line.find_first_not_of(kBlanks), line.size());
        const std::string_view opening = std::string_view(line).substr(start, keyword.size());
        const auto sameLetter = [](unsigned char a, unsigned char b) { return std::toupper(a) == b; };
        if (!std::equal(opening.begin(), opening.end(), keyword.begin(), keyword.end(), sameLetter)) {
            return;
        }
        for (int word = 0; word < position; ++word) {
            start = line.find_first_not_of(kBlanks, line.find_first_of(kBlanks, start));
        }
        if (start < line.size() && line.substr(start, line.find_first_of(" \t;", start) - start) == oldId) {
            line.replace(start, oldId.size(), newId);
        }
    }
};

void renameNode(Scenario& scenario, const Renamer& rename) {
    Network& network = scenario.network;
    changeNodeIds(network, rename);
    for (const char* section : {"QUALITY", "SOURCES", "MIXING"}) {
        rename.inKeptLines(network.settings, section, 0);
    }
    rename.inKeptLines(network.settings, "REACTIONS", 1, "TANK");
    rename(scenario.brief.nodes);
    rename(scenario.brief.sources);
    for (Loading& loading : scenario.brief.loadings) {
        rename(loading.demands);
        rename(loading.extraDemands);
        rename(loading.nodes);
        std::ranges::for_each(loading.tanksRefill, rename);
        if (loading.fireAtEach) {
            std::ranges::for_each(loading.fireAtEach->junctions, rename);
        }
    }
}

void renameLink(Scenario& scenario, const Renamer& rename) {
    NetworkSettings& settings = scenario.network.settings;
    changeLinkIds(scenario.network, rename);
    rename.inKeptLines(settings, "LEAKAGE", 0);
    rename.inKeptLines(settings, "REACTIONS", 1, "BULK");
    rename.inKeptLines(settings, "REACTIONS", 1, "WALL");
    rename(scenario.brief.pipes);
    rename(scenario.brief.pumps);
    rename(scenario.brief.startFlows);
    for (Loading& loading : scenario.brief.loadings) {
        std::ranges::for_each(loading.closed, rename);
        if (loading.burstInEach) {
            std::ranges::for_each(loading.burstInEach->pipes, rename);
        }
    }
}

void renameCurve(Network& network, const Renamer& rename) {
    std::ranges::for_each(network.curves, rename, &Curve::id);
    for (Node& node : network.nodes) {
        rename(node.tank.volumeCurve);
    }
    for (Link& link : network.links) {
        rename(link.pump.headCurve);
        rename(link.pump.efficiencyCurve);
        rename(link.valve.curve);
    }
}

void renamePattern(Network& network, const Renamer& rename) {
    changePatternIds(network, rename);
    std::string& defaultPattern = network.settings.hydraulics.defaultPattern;
    if (defaultPattern == rename.newId) {
        defaultPattern.clear(); // A new name must not make a pattern the default.
    }
    rename(defaultPattern);
    rename.inKeptLines(network.settings, "SOURCES", 3);
}

void renameInDesign(Design& design, ElementKind kind, const Renamer& rename) {
    if (kind == ElementKind::Node) {
        rename(design.sources);
    } else if (kind == ElementKind::Link) {
        rename(design.pipes);
        rename(design.pumps);
    }
}

void renameInResult(DesignResult& result, ElementKind kind, const Renamer& rename) {
    renameInDesign(result.design, kind, rename);
    for (DecompositionStep& step : result.iterations) {
        renameInDesign(step.design, kind, rename);
        if (kind == ElementKind::Link) {
            rename(step.flows);
            std::ranges::for_each(step.spanningTree, rename);
        }
    }
    if (result.continuous && kind == ElementKind::Link) {
        rename(result.continuous->diameters);
    }
}

/// A new name changes no answer, so a design that was up to date stays so.
void renameEverywhere(Project& project, std::vector<Scenario> scenarios,
                      const std::function<void(Scenario&)>& inScenario,
                      const std::function<void(DesignResult&, const Scenario&)>& inResult) {
    std::vector<Variant> variants = project.variants; // The project stays as it is if a scenario refuses the name.
    for (std::size_t i = 0; i < variants.size(); ++i) {
        Variant& variant = variants[i];
        const bool wasCurrent = isDesignCurrent(variant, scenarios[i]);
        inScenario(scenarios[i]);
        if (variant.result) {
            DesignResult result = *variant.result;
            inResult(result, scenarios[i]);
            variant.result = std::make_shared<const DesignResult>(std::move(result));
            variant.designedInputs = wasCurrent ? fingerprint(scenarios[i]) : variant.designedInputs;
        }
    }
    project.variants = std::move(variants);
    restate(project, std::move(scenarios));
}

void requireReadableId(const std::string& id) {
    constexpr std::size_t kLongestId = 31;
    const auto isForbidden = [](unsigned char letter) { return letter <= ' ' || letter == ';' || letter == '"'; };
    if (id.empty()) {
        throw InputError("An ID cannot be empty.");
    }
    if (id.size() > kLongestId || id.front() == '[' || std::ranges::any_of(id, isForbidden)) {
        throw InputError("EPANET could not read the ID " + id +
                         ". Use up to 31 characters, without spaces, semicolons, quotes or an opening [.");
    }
}

} // namespace

void renameNodeInControls(NetworkSettings& settings, const std::string& oldId, const std::string& newId) {
    changeNodeIdsInControls(settings, Renamer{oldId, newId});
}

void renameInScenario(Scenario& scenario, const ElementRef& element, const std::string& newId) {
    const Renamer rename{element.id, newId};
    switch (element.kind) {
    case ElementKind::Node:
        renameNode(scenario, rename);
        break;
    case ElementKind::Link:
        renameLink(scenario, rename);
        break;
    case ElementKind::Curve:
        renameCurve(scenario.network, rename);
        break;
    case ElementKind::Pattern:
        renamePattern(scenario.network, rename);
        break;
    case ElementKind::Note:
        std::ranges::for_each(scenario.network.notes, rename, &Note::id);
        break;
    }
}

void renameElement(Project& project, const ElementRef& element, const std::string& newId) {
    if (newId == element.id) {
        return;
    }
    requireReadableId(newId);
    const Renamer rename{element.id, newId}; // Copies, as the arguments may be strings of the project.
    const ElementRef renamed = element;
    std::vector<Scenario> scenarios = resolveAll(project);
    for (std::size_t i = 0; i < scenarios.size(); ++i) {
        if (hasElement(scenarios[i].network, {element.kind, newId})) {
            const std::string where = project.variants.size() > 1 ? " in variant " + project.variants[i].name : "";
            throw InputError(fmt::format("The ID {} is already in use{}.", newId, where));
        }
    }
    renameEverywhere(
        project, std::move(scenarios), [&](Scenario& scenario) { renameInScenario(scenario, renamed, rename.newId); },
        [&](DesignResult& result, const Scenario&) { renameInResult(result, renamed.kind, rename); });
}

void renameCatalog(Project& project, const std::string& oldName, const std::string& newName) {
    renameEverywhere(
        project, resolveAll(project), [&](Scenario& scenario) { renameCatalog(scenario.brief, oldName, newName); },
        [](DesignResult&, const Scenario&) {});
}

void renameSizes(Project& project, const std::string& catalog, const SizeNames& newNames) {
    const auto rename = [&](std::string& size) { size = newNames.contains(size) ? newNames.at(size) : size; };
    const auto inScenario = [&](Scenario& scenario) {
        if (scenario.brief.catalogs.contains(catalog)) {
            Catalog sizes = scenario.brief.catalogs.at(catalog);
            std::ranges::for_each(sizes, rename, &PipeSize::name);
            setCatalogSizes(scenario.brief, catalog, std::move(sizes), newNames);
        }
    };
    const auto inDesign = [&](Design& design, const Brief& brief) {
        for (auto& [pipe, laid] : design.pipes) {
            if (brief.ruleFor(pipe).catalog == catalog) {
                std::ranges::for_each(laid.segments, rename, &Segment::size);
            }
        }
    };
    renameEverywhere(project, resolveAll(project), inScenario, [&](DesignResult& result, const Scenario& scenario) {
        inDesign(result.design, scenario.brief);
        for (DecompositionStep& step : result.iterations) {
            inDesign(step.design, scenario.brief);
        }
    });
}

} // namespace pipewright
