#include "editing/brief_editing.h"

#include "hydraulics/suction.h"
#include "model/naming.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <functional>
#include <limits>
#include <set>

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

constexpr double kLifted = std::numeric_limits<double>::infinity();

/// The catalog's size of about the same nominal bore: walls differ by less than sizes do.
std::string sizeNear(const Catalog& catalog, double bore) {
    const auto distance = [bore](const PipeSize& size) { return std::abs(std::log(size.diameter / bore)); };
    return catalog.empty() ? std::string() : std::ranges::min_element(catalog, {}, distance)->name;
}

/// The bores at the ends of what a rule offers, where those are not the catalog's own.
struct BoreBounds {
    BoreBounds(const Brief& brief, const PipeRule& rule) {
        for (const SizeBound bound : {SizeBound::Smallest, SizeBound::Largest}) {
            if (const std::string name = sizeBoundOf(brief, rule, bound); !name.empty()) {
                bores[bound] = std::ranges::find(brief.catalogs.at(rule.catalog), name, &PipeSize::name)->diameter;
            }
        }
    }

    void impose(const Brief& brief, PipeRule& rule) const {
        rule.sizes.clear();
        if (const auto catalog = brief.catalogs.find(rule.catalog); catalog != brief.catalogs.end()) {
            for (const auto& [bound, bore] : bores) {
                setSizeBound(brief, rule, bound, sizeNear(catalog->second, bore));
            }
        }
    }

    std::map<SizeBound, double> bores;
};

Loading& addEmergency(Scenario& scenario, std::size_t from, const std::string& wish, double residualPressure) {
    Brief& brief = scenario.brief;
    const Loading model = from < brief.loadings.size() ? brief.loadings[from] : Loading{};
    Loading& loading = addLoading(brief, wish);
    loading.demandMultiplier = model.demandMultiplier;
    loading.demands = model.demands;
    loading.demandAt = model.demandAt;
    loading.tanksAt = model.tanksAt;
    loading.closed = model.closed;
    // Extra demands under a residual pressure of their own are another fire.
    if (model.isEmergency() || !model.limits.minPressure) {
        loading.extraDemands = model.extraDemands;
    }
    loading.limits = {
        .minPressure = residualPressure, .demandNodesOnly = model.limits.demandNodesOnly, .minPressureElsewhere = 0};
    for (const int node : suctionJunctions(scenario.network)) {
        loading.nodes[scenario.network.nodes[node].id].minPressure = -kGreatestSuctionLift;
    }
    return loading;
}

void raiseTo(Limit& limit, double least) {
    limit = std::max(limit.value_or(least), least);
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
    // A rule that offers all from some bore up goes on doing so, whichever sizes come and go.
    std::vector<std::pair<PipeRule*, BoreBounds>> ranges;
    forEachRuleOf(brief, name, [&](PipeRule& rule) {
        const SizeLadder ladder(brief, rule);
        if (rule.sizes.size() > 1 && rule.sizes.size() + ladder.smallest == ladder.names.size()) {
            ranges.emplace_back(&rule, BoreBounds(brief, rule));
        }
        for (std::string& size : rule.sizes) {
            if (const auto found = renamed.find(size); found != renamed.end()) {
                size = found->second;
            }
        }
        std::erase_if(rule.sizes,
                      [&](const auto& size) { return std::ranges::count(sizes, size, &PipeSize::name) == 0; });
    });
    brief.catalogs[name] = std::move(sizes);
    for (const auto& [rule, bounds] : ranges) {
        bounds.impose(brief, *rule);
    }
}

void setRuleCatalog(const Brief& brief, PipeRule& rule, const std::string& catalog) {
    if (rule.catalog != catalog) {
        const BoreBounds bounds(brief, rule);
        rule.catalog = catalog;
        bounds.impose(brief, rule);
    }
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

void addPeakLoading(Brief& brief) {
    Loading& loading = addLoading(brief, "Peak");
    loading.demandAt.basis = DemandBasis::Peak;
    loading.tanksAt = TankLevel::Lowest;
}

void addStaticLoading(Brief& brief) {
    Loading& loading = addLoading(brief, "Taps shut");
    loading.demandMultiplier = 0;
    loading.tanksAt = TankLevel::Highest;
    loading.limits = {.minPressure = -kLifted, .minVelocity = -kLifted, .minFlow = -kLifted};
}

double usualResidualPressure(FlowUnit unit) {
    return isUsCustomary(unit) ? 20 * kMetresPerPsi : 14;
}

void addFireLoading(Scenario& scenario, std::size_t from, const FireAtEach& fire, double residualPressure) {
    if (!(fire.flow > 0)) {
        throw InputError("A fire needs a flow above zero.");
    }
    if (fire.together && fire.junctions.empty()) {
        throw InputError("Select the junctions at which the fire flow is drawn.");
    }
    const std::string wish = fire.junctions.size() == 1 ? "Fire at " + fire.junctions.front() : "Fire";
    addEmergency(scenario, from, wish, residualPressure).fireAtEach = fire;
}

void addBurstLoading(Scenario& scenario, std::size_t from, const BurstInEach& burst, double residualPressure) {
    const std::string wish = burst.pipes.size() == 1 ? "Burst in " + burst.pipes.front() : "Burst";
    addEmergency(scenario, from, wish, residualPressure).burstInEach = burst;
}

void forbidNegativePressure(Scenario& scenario) {
    std::set<std::string> suction;
    for (const int node : suctionJunctions(scenario.network)) {
        suction.insert(scenario.network.nodes[node].id);
    }
    Brief& brief = scenario.brief;
    const auto forbid = [&](auto& owner, bool inherits) {
        Limits& limits = owner.limits;
        const bool heldSuction =
            limits.minPressure >= 0.0 && !limits.demandNodesOnly.value_or(brief.limits.demandNodesOnly.value_or(false));
        for (Limit* limit : {&limits.minPressure, &limits.minPressureElsewhere}) {
            if (*limit || !inherits) {
                raiseTo(*limit, 0);
            }
        }
        for (auto& [id, own] : owner.nodes) {
            if (own.minPressure) {
                raiseTo(own.minPressure, suction.contains(id) ? -kGreatestSuctionLift : 0);
            }
        }
        for (const std::string& id : inherits || heldSuction ? std::set<std::string>() : suction) {
            raiseTo(owner.nodes[id].minPressure, -kGreatestSuctionLift);
        }
    };
    forbid(brief, false);
    for (Loading& loading : brief.loadings) {
        if (!loading.isStill()) {
            forbid(loading, !loading.isEmergency());
        }
    }
}

void declareNew(Scenario& scenario, const std::vector<std::string>& pipes) {
    Brief& brief = scenario.brief;
    const auto staysAsItIs = [&](const Link& link) {
        return link.type == LinkType::Pipe && brief.ruleFor(link.id).action == PipeAction::Keep;
    };
    const bool isFirst = !hasWorks(scenario);
    for (const std::string& id : pipes) {
        PipeRule rule = brief.ruleFor(id);
        if (rule.action == PipeAction::Keep || rule.action == PipeAction::Upgrade) {
            rule.action = PipeAction::Size;
            setPipeRule(brief, id, std::move(rule));
        }
    }
    brief.excuseExistingFailures |=
        isFirst && !pipes.empty() && std::ranges::any_of(scenario.network.links, staysAsItIs);
}

void declareAllNew(Brief& brief) {
    brief.pipeDefault.action = PipeAction::Size;
    brief.pipeDefault = tidiedRule(brief, brief.pipeDefault);
}

bool hasWorks(const Scenario& scenario) {
    const Brief& brief = scenario.brief;
    const auto isDesigned = [&](const Link& link) {
        return link.type == LinkType::Pipe && brief.ruleFor(link.id).action != PipeAction::Keep;
    };
    return !brief.pumps.empty() || !brief.sources.empty() || std::ranges::any_of(scenario.network.links, isDesigned);
}

PipeRule tidiedRule(const Brief& brief, PipeRule rule) {
    if (rule.action == PipeAction::Keep) {
        return {.catalog = rule.catalog, .sizes = rule.sizes};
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
