#include "editing/brief_editing.h"

#include "model/naming.h"

#include <algorithm>
#include <fmt/core.h>
#include <functional>
#include <limits>

namespace pipewright {
namespace {

void forEachRuleOf(Brief& brief, const std::string& catalog, const std::function<void(PipeRule&)>& visit) {
    if (brief.pipeDefault.catalog == catalog) {
        visit(brief.pipeDefault);
    }
    for (auto& [pipe, rule] : brief.pipes) {
        if (rule.catalog == catalog) {
            visit(rule);
        }
    }
}

/// A catalog's names by rising bore, and the stretch of them that a rule offers.
struct SizeLadder {
    SizeLadder(const Brief& brief, const PipeRule& rule) {
        const auto found = brief.catalogs.find(rule.catalog);
        Catalog sizes = found == brief.catalogs.end() ? Catalog() : found->second;
        std::ranges::stable_sort(sizes, {}, &PipeSize::diameter);
        for (const PipeSize& size : sizes) {
            const bool isOffered = rule.sizes.empty() || std::ranges::count(rule.sizes, size.name) > 0;
            if (isOffered) {
                smallest = std::min(smallest, names.size());
                largest = names.size();
            }
            offered.push_back(isOffered);
            names.push_back(size.name);
        }
    }

    std::vector<std::string> names;
    std::vector<bool> offered;
    std::size_t smallest = std::numeric_limits<std::size_t>::max();
    std::size_t largest = 0;
};

void addFireLoading(Brief& brief, const std::string& wish, double residualPressure) {
    constexpr double kLifted = std::numeric_limits<double>::infinity();
    const auto lifted = [](Limit general, double lift) { return general ? Limit(lift) : std::nullopt; };
    Loading& loading = addLoading(brief, wish);
    loading.limits = {.minPressure = residualPressure,
                      .minVelocity = lifted(brief.limits.minVelocity, -kLifted),
                      .maxVelocity = lifted(brief.limits.maxVelocity, kLifted),
                      .minFlow = lifted(brief.limits.minFlow, -kLifted),
                      .maxGradient = lifted(brief.limits.maxGradient, kLifted)};
    for (const auto& [junction, limits] : brief.nodes) {
        if (limits.minPressure > residualPressure) {
            loading.nodes[junction].minPressure = residualPressure;
        }
    }
}

} // namespace

void renameCatalog(Brief& brief, const std::string& oldName, const std::string& newName) {
    if (newName == oldName || !brief.catalogs.contains(oldName)) {
        return;
    }
    if (newName.empty()) {
        throw InputError("A catalog needs a name.");
    }
    if (brief.catalogs.contains(newName)) {
        throw InputError(fmt::format("There is a catalog \"{}\" already.", newName));
    }
    brief.catalogs[newName] = std::move(brief.catalogs[oldName]);
    brief.catalogs.erase(oldName);
    forEachRuleOf(brief, oldName, [&](PipeRule& rule) { rule.catalog = newName; });
}

void removeCatalog(Brief& brief, const std::string& name) {
    if (brief.pipeDefault.catalog == name && brief.pipeDefault.action != PipeAction::Keep) {
        throw InputError(fmt::format("The brief sizes pipes from \"{}\". Choose another catalog there first.", name));
    }
    for (const auto& [pipe, rule] : brief.pipes) {
        if (rule.catalog == name && rule.action != PipeAction::Keep) {
            throw InputError(fmt::format("Pipe {} is sized from \"{}\". Give it another catalog first.", pipe, name));
        }
    }
    forEachRuleOf(brief, name, [](PipeRule& rule) { rule = {}; });
    brief.catalogs.erase(name);
}

void setCatalogSizes(Brief& brief, const std::string& name, Catalog sizes, const SizeNames& renamed) {
    for (const PipeSize& size : sizes) {
        if (size.name.empty()) {
            throw InputError("Each size needs a name.");
        }
        if (std::ranges::count(sizes, size.name, &PipeSize::name) > 1) {
            throw InputError(fmt::format("Two sizes cannot both be named \"{}\".", size.name));
        }
    }
    forEachRuleOf(brief, name, [&](PipeRule& rule) {
        for (std::string& size : rule.sizes) {
            if (const auto found = renamed.find(size); found != renamed.end()) {
                size = found->second;
            }
        }
        std::erase_if(rule.sizes,
                      [&](const auto& size) { return std::ranges::count(sizes, size, &PipeSize::name) == 0; });
    });
    brief.catalogs[name] = std::move(sizes);
}

std::string sizeBoundOf(const Brief& brief, const PipeRule& rule, SizeBound bound) {
    if (rule.sizes.empty()) {
        return {};
    }
    const SizeLadder ladder(brief, rule);
    if (ladder.smallest > ladder.largest) {
        return {};
    }
    const bool isFree = bound == SizeBound::Smallest ? ladder.smallest == 0 : ladder.largest + 1 == ladder.names.size();
    return isFree ? "" : ladder.names[bound == SizeBound::Smallest ? ladder.smallest : ladder.largest];
}

void setSizeBound(const Brief& brief, PipeRule& rule, SizeBound bound, const std::string& size) {
    const SizeLadder ladder(brief, rule);
    const std::size_t count = ladder.names.size();
    auto chosen = static_cast<std::size_t>(std::ranges::find(ladder.names, size) - ladder.names.begin());
    if (size.empty()) {
        chosen = bound == SizeBound::Smallest ? 0 : count - 1;
    } else if (chosen == count) {
        throw InputError(fmt::format(R"(Catalog "{}" has no size "{}".)", rule.catalog, size));
    }
    const std::size_t first = bound == SizeBound::Smallest ? chosen : std::min(ladder.smallest, chosen);
    const std::size_t last = bound == SizeBound::Largest ? chosen : std::max(ladder.largest, chosen);
    rule.sizes.clear();
    for (std::size_t i = first; i <= last && i < count; ++i) {
        const bool wasSkipped = i > ladder.smallest && i < ladder.largest && !ladder.offered[i];
        if (i == chosen || !wasSkipped) {
            rule.sizes.push_back(ladder.names[i]);
        }
    }
    if (rule.sizes.size() == count) {
        rule.sizes.clear();
    }
}

Loading& addLoading(Brief& brief, const std::string& wish) {
    if (brief.loadings.empty()) {
        brief.loadings.push_back({.name = "Normal"});
    }
    const auto isTaken = [&](const std::string& name) {
        return std::ranges::count(brief.loadings, name, &Loading::name) > 0;
    };
    return brief.loadings.emplace_back(Loading{.name = unusedName(wish, isTaken)});
}

void addFireFlow(Brief& brief, const std::vector<std::string>& junctions, const FireFlow& fire) {
    if (junctions.empty()) {
        throw InputError("Select the junctions at which the fire flow is drawn.");
    }
    const bool shareOne = fire.allAtOnce && junctions.size() > 1;
    if (shareOne) {
        addFireLoading(brief, fmt::format("Fire at {} junctions", junctions.size()), fire.residualPressure);
    }
    for (const std::string& junction : junctions) {
        if (!shareOne) {
            addFireLoading(brief, "Fire at " + junction, fire.residualPressure);
        }
        brief.loadings.back().extraDemands[junction] = fire.flow;
    }
}

PipeRule tidiedRule(const Brief& brief, PipeRule rule) {
    if (rule.action == PipeAction::Keep) {
        return {};
    }
    if (rule.action != PipeAction::Upgrade) {
        rule.reline.reset();
    }
    if (rule.catalog.empty() && brief.catalogs.contains(brief.pipeDefault.catalog)) {
        rule.catalog = brief.pipeDefault.catalog;
        rule.sizes = brief.pipeDefault.sizes;
    } else if (rule.catalog.empty() && !brief.catalogs.empty()) {
        rule.catalog = brief.catalogs.begin()->first;
    }
    return rule;
}

void setPipeRule(Brief& brief, const std::string& pipe, PipeRule rule) {
    rule = tidiedRule(brief, std::move(rule));
    if (rule == tidiedRule(brief, brief.pipeDefault)) {
        brief.pipes.erase(pipe);
    } else {
        brief.pipes[pipe] = std::move(rule);
    }
}

} // namespace pipewright
