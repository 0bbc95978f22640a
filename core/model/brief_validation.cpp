#include "model/brief_validation.h"

#include "model/network_index.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <set>

namespace pipewright {
namespace {

class BriefChecker {
public:
    BriefChecker(const Brief& brief, const Network& network) : brief_(brief), network_(network), index_(network) {}

    std::vector<Diagnostic> check() {
        for (const auto& [name, catalog] : brief_.catalogs) {
            checkCatalog(name, catalog);
        }
        checkPipes();
        checkLimits("The general limits", brief_.limits);
        checkNodeLimits("The brief", brief_.nodes);
        checkLoadings();
        for (const auto& [id, rule] : brief_.pumps) {
            checkPump(id, rule);
        }
        for (const auto& [id, rule] : brief_.sources) {
            checkSource(id, rule);
        }
        for (const auto& flow : brief_.startFlows) {
            about("The start flows");
            require(index_.link(flow.first) != kNone, fmt::format("the network has no link {}", flow.first));
        }
        about("The brief");
        requirePositive(brief_.capitalFactor, "the capital factor");
        requirePositive(brief_.segmentStep, R"("segment_step_m")");
        return std::move(found_);
    }

private:
    void about(std::string subject, std::vector<ElementRef> elements = {}) {
        subject_ = std::move(subject);
        elements_ = std::move(elements);
    }

    void require(bool condition, std::string_view fault) {
        if (!condition) {
            found_.push_back({.message = fmt::format("{}: {}.", subject_, fault), .elements = elements_});
        }
    }

    void requirePositive(std::optional<double> value, std::string_view what) {
        require(!value || (*value > 0 && std::isfinite(*value)), fmt::format("{} must be above zero", what));
    }

    void requireNotNegative(std::optional<double> value, std::string_view what) {
        require(!value || (*value >= 0 && std::isfinite(*value)), fmt::format("{} cannot be negative", what));
    }

    void requireOrder(Limit least, Limit most, std::string_view what) {
        require(!least || !most || *least <= *most, fmt::format("the minimum {} is above the maximum", what));
    }

    void requireRoughness(std::optional<double> roughness) {
        if (network_.settings.hydraulics.formula == HeadLossFormula::DarcyWeisbach) {
            requireNotNegative(roughness, "the roughness");
        } else {
            requirePositive(roughness, "the roughness");
        }
    }

    void requireLink(const std::string& id, LinkType type, std::string_view noun) {
        const int link = index_.link(id);
        require(link != kNone && network_.links[link].type == type, fmt::format("the network has no {} {}", noun, id));
    }

    void requireJunction(const std::string& id) {
        const int node = index_.node(id);
        require(node != kNone && network_.nodes[node].type == NodeType::Junction,
                fmt::format("the network has no junction {}", id));
    }

    void checkCatalog(const std::string& name, const Catalog& catalog) {
        std::set<std::string> names;
        for (const PipeSize& size : catalog) {
            about(fmt::format(R"(Size "{}" of catalog "{}")", size.name, name));
            require(!size.name.empty(), "it needs a name");
            require(names.insert(size.name).second, "the name is used twice");
            requirePositive(size.diameter, "the diameter");
            requireNotNegative(size.costPerMetre, "the cost");
            requireRoughness(size.roughness);
            require(size.maxPressure.value_or(1) > 0, "the pressure class must be above zero");
        }
    }

    void checkPipes() {
        about("The default pipe rule");
        checkRule(brief_.pipeDefault);
        for (const auto& [id, rule] : brief_.pipes) {
            about("The rule for pipe " + id, {{ElementKind::Link, id}});
            requireLink(id, LinkType::Pipe, "pipe");
            checkRule(rule);
        }
        checkGroups();
    }

    /// Each pipe of a group narrows the sizes that all of them offer.
    void checkGroups() {
        struct Group {
            std::string firstPipe;
            PipeRule common;
        };
        std::map<std::string, Group> groups;
        for (const Link& link : network_.links) {
            const PipeRule& rule = brief_.ruleFor(link.id);
            if (link.type != LinkType::Pipe || rule.group.empty() || rule.action == PipeAction::Keep) {
                continue;
            }
            auto& [first, common] = groups.try_emplace(rule.group, Group{link.id, rule}).first->second;
            about(fmt::format(R"(Pipe {}, "group" "{}")", link.id, rule.group), {{ElementKind::Link, link.id}});
            require(rule.action == common.action && rule.catalog == common.catalog,
                    fmt::format(R"(its "action" and "catalog" must be those of pipe {})", first));
            if (common.sizes.empty()) {
                common.sizes = rule.sizes;
            } else if (!rule.sizes.empty()) {
                std::erase_if(common.sizes,
                              [&](const auto& size) { return std::ranges::count(rule.sizes, size) == 0; });
                require(!common.sizes.empty(), R"(none of its "sizes" is offered to all the others)");
            }
        }
    }

    void checkRule(const PipeRule& rule) {
        if (rule.action == PipeAction::Keep) {
            return;
        }
        if (rule.reline) {
            requireRoughness(rule.reline->roughness);
            requireNotNegative(rule.reline->costPerMetre, "the cost of relining");
        }
        if (rule.catalog.empty()) {
            require(rule.action == PipeAction::Upgrade && rule.reline, "it needs a catalog");
            return;
        }
        const auto catalog = brief_.catalogs.find(rule.catalog);
        if (catalog == brief_.catalogs.end()) {
            require(false, fmt::format(R"(there is no catalog "{}")", rule.catalog));
            return;
        }
        require(!catalog->second.empty(), fmt::format(R"(catalog "{}" has no sizes)", rule.catalog));
        for (const std::string& size : rule.sizes) {
            require(std::ranges::count(catalog->second, size, &PipeSize::name) > 0,
                    fmt::format(R"(catalog "{}" has no size "{}")", rule.catalog, size));
        }
    }

    void checkLimits(std::string subject, const Limits& limits) {
        about(std::move(subject));
        requireOrder(limits.minPressure, limits.maxPressure, "pressure");
        requireOrder(limits.minVelocity, limits.maxVelocity, "velocity");
        require(limits.maxVelocity.value_or(1) > 0, "the maximum velocity must be above zero");
        require(limits.maxGradient.value_or(1) > 0, "the maximum head loss must be above zero");
    }

    void checkNodeLimits(const std::string& owner, const std::map<std::string, PressureLimits>& nodes) {
        for (const auto& [id, limits] : nodes) {
            about(fmt::format("{}, limits at {}", owner, id), {{ElementKind::Node, id}});
            requireJunction(id);
            requireOrder(limits.minPressure, limits.maxPressure, "pressure");
        }
    }

    void checkLoadings() {
        for (const Loading& loading : brief_.loadings) {
            const std::string subject = fmt::format(R"(Loading "{}")", loading.name);
            checkLimits(subject, loading.limits);
            requireNotNegative(loading.demandMultiplier, "the demand multiplier");
            for (const auto& demand : loading.demands) {
                requireJunction(demand.first);
            }
            for (const auto& demand : loading.extraDemands) {
                requireJunction(demand.first);
            }
            checkNodeLimits(subject, loading.nodes);
            checkConditions(subject, loading);
            checkEmergency(subject, loading);
        }
    }

    void aboutKey(const std::string& loading, std::string_view key) { about(fmt::format(R"({}, "{}")", loading, key)); }

    void checkConditions(const std::string& subject, const Loading& loading) {
        constexpr double kMostHours = 1e6;
        aboutKey(subject, "demand_at");
        require(loading.demandAt.hours >= 0 && loading.demandAt.hours <= kMostHours,
                "the hours must be between zero and a million");
        aboutKey(subject, "closed");
        for (const std::string& id : loading.closed) {
            require(index_.link(id) != kNone, fmt::format("the network has no link {}", id));
            require(&loading != brief_.loadings.data() || !brief_.pumps.contains(id),
                    fmt::format("pump {} must run in the first loading, which sets its duty", id));
        }
        aboutKey(subject, "tanks_refill");
        for (const std::string& id : loading.tanksRefill) {
            const int node = index_.node(id);
            require(node != kNone && network_.nodes[node].type == NodeType::Tank,
                    fmt::format("the network has no tank {}", id));
        }
    }

    void checkEmergency(const std::string& subject, const Loading& loading) {
        if (const auto& fire = loading.fireAtEach) {
            aboutKey(subject, "fire_at_each");
            requirePositive(fire->flow, R"("flow_l_s")");
            std::ranges::for_each(fire->junctions, [&](const std::string& id) { requireJunction(id); });
            require(!loading.burstInEach, R"(a loading cannot have "burst_in_each" as well; give each its own)");
            require(!fire->together || !fire->junctions.empty(), R"("together" needs a list of "junctions")");
        }
        if (const auto& burst = loading.burstInEach) {
            aboutKey(subject, "burst_in_each");
            std::ranges::for_each(burst->pipes,
                                  [&](const std::string& id) { requireLink(id, LinkType::Pipe, "pipe"); });
        }
        if (loading.isEmergency()) {
            aboutKey(subject, "tanks_refill");
            require(loading.tanksRefill.empty(), "it cannot be asked of a fire or a burst");
        }
    }

    void checkPump(const std::string& id, const PumpRule& rule) {
        about("Designed pump " + id, {{ElementKind::Link, id}});
        requireLink(id, LinkType::Pump, "pump");
        requireNotNegative(rule.minHead, "the minimum head");
        requirePositive(rule.maxHead, "the maximum head");
        requireOrder(rule.minHead, rule.maxHead, "head");
        requirePositive(rule.flow, "the flow");
        requireNotNegative(rule.energyCostPerFlowAndHead, "the cost of energy");
        requireNotNegative(rule.costPerWatt, "the cost per kW");
        if (rule.impeller) {
            requirePositive(rule.impeller->headCoefficient, "the impeller's head coefficient");
            requireNotNegative(rule.impeller->costCoefficient, "the impeller's cost coefficient");
            requirePositive(rule.impeller->specificSpeed, "the specific speed");
        }
    }

    void checkSource(const std::string& id, const SourceRule& rule) {
        about("Designed level of " + id, {{ElementKind::Node, id}});
        const int node = index_.node(id);
        require(node != kNone && network_.nodes[node].type != NodeType::Junction,
                fmt::format("the network has no reservoir or tank {}", id));
        require(std::isfinite(rule.minHead) && std::isfinite(rule.maxHead), "it needs a minimum and a maximum level");
        requireOrder(rule.minHead, rule.maxHead, "level");
        requireNotNegative(rule.costPerMetre, "the cost per metre");
    }

    const Brief& brief_;
    const Network& network_;
    NetworkIndex index_;
    std::string subject_;
    std::vector<ElementRef> elements_;
    std::vector<Diagnostic> found_;
};

} // namespace

std::vector<Diagnostic> validateBrief(const Brief& brief, const Network& network) {
    return BriefChecker(brief, network).check();
}

} // namespace pipewright
