#include "study/head_sweep.h"

#include "design/methods/design.h"
#include "design/pricing.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr std::size_t kHeadsToTry = 13;
constexpr double kNarrowestGap = 0.01;

/// Heads that were tried, each with its cost if a design was found.
using Trials = std::map<double, std::optional<Cost>>;

/// Calls `use` with the element's rule, which is a PumpRule or a SourceRule.
template <class AnyBrief, class Use> auto withRule(AnyBrief& brief, const ElementRef& element, Use use) {
    if (element.kind == ElementKind::Link && brief.pumps.contains(element.id)) {
        return use(brief.pumps.at(element.id));
    }
    if (element.kind == ElementKind::Node && brief.sources.contains(element.id)) {
        return use(brief.sources.at(element.id));
    }
    throw InputError("The brief does not leave the head of " + element.id + " open.");
}

std::optional<double> headIn(const Design& design, const ElementRef& element) {
    const auto find = [&](const auto& chosen) {
        const auto found = chosen.find(element.id);
        return found == chosen.end() ? std::nullopt : std::optional(found->second.head);
    };
    return element.kind == ElementKind::Link ? find(design.pumps) : find(design.sources);
}

/// A round head in the widest gap that is worth filling. Gaps that have no design at either end come last.
std::optional<double> nextHead(const Trials& trials) {
    std::optional<double> next;
    double mostWanted = 0;
    for (auto low = trials.begin(), high = std::next(low); high != trials.end(); ++low, ++high) {
        const double width = high->first - low->first;
        const double wanted = width * (low->second || high->second ? 1 : 1e-3);
        if (wanted > mostWanted && width > kNarrowestGap) {
            const double step = std::pow(10, std::floor(std::log10(width / 3)));
            mostWanted = wanted;
            next = std::round((low->first + width / 2) / step) * step;
        }
    }
    return next;
}

std::vector<CostAtHead> curveOf(const Trials& trials) {
    std::vector<CostAtHead> curve;
    for (const auto& [head, cost] : trials) {
        if (cost) {
            curve.push_back({head, cost->total, cost->total - cost->energy, cost->energy});
        }
    }
    return curve;
}

} // namespace

std::vector<ElementRef> openHeads(const Brief& brief) {
    std::vector<ElementRef> elements;
    const auto addOpen = [&](const auto& rules, ElementKind kind) {
        for (const auto& [id, rule] : rules) {
            if (rule.maxHead > rule.minHead) {
                elements.push_back({kind, id});
            }
        }
    };
    addOpen(brief.pumps, ElementKind::Link);
    addOpen(brief.sources, ElementKind::Node);
    return elements;
}

bool leavesHeadOpen(const Brief& brief, const ElementRef& element) {
    return std::ranges::count(openHeads(brief), element) > 0;
}

DesignResult designAtHead(const Scenario& scenario, const ElementRef& element, double head,
                          const DesignOptions& options) {
    Scenario pinned = scenario;
    withRule(pinned.brief, element,
             [head](auto& rule) { rule.minHead = rule.maxHead = std::clamp(head, rule.minHead, rule.maxHead); });
    DesignResult result = design(pinned, options);
    // A source's height is priced from its rule's lowest level, which pinning moved.
    const Cost cost = price(scenario, result.design);
    for (CostAtTime& point : result.history) {
        point.cost += cost.total - result.cost.total;
    }
    result.cost = cost;
    // What was proven or traced with the head held does not hold with it free.
    result.status = result.usable() ? DesignStatus::Feasible : DesignStatus::NotFound;
    result.lowerBound.reset();
    result.pumpCurve.clear();
    result.binding.insert(result.binding.begin(),
                          "The head of " + element.id + " was held at " +
                              withUnit(head, Quantity::Head, scenario.network.settings.flowUnit) + " by choice");
    return result;
}

bool hasCostCurve(const Brief& brief, const ElementRef& element, const DesignResult* known) {
    return known && known->pumpCurve.size() > 1 && element.kind == ElementKind::Link && brief.pumps.size() == 1;
}

std::vector<CostAtHead> costAgainstHead(const Scenario& scenario, const ElementRef& element, const DesignResult* known,
                                        const DesignOptions& options, const SweepProgress& onPoint) {
    if (hasCostCurve(scenario.brief, element, known)) {
        return known->pumpCurve;
    }
    Trials trials;
    if (const auto head = known && known->usable() ? headIn(known->design, element) : std::nullopt) {
        trials[*head] = known->cost;
    }
    const auto tryHead = [&](double head) {
        if (trials.contains(head) || options.stop.stop_requested()) {
            return;
        }
        const DesignResult result = designAtHead(scenario, element, head, options);
        // A search that was cut short says nothing of the least cost.
        const bool counts = result.usable() && result.stopReason != StopReason::Cancelled;
        trials[head] = counts ? std::optional(result.cost) : std::nullopt;
        if (onPoint) {
            onPoint(curveOf(trials));
        }
    };
    withRule(scenario.brief, element, [&](const auto& rule) {
        tryHead(rule.maxHead);
        tryHead(rule.minHead);
    });
    while (trials.size() < kHeadsToTry && !options.stop.stop_requested()) {
        const auto head = nextHead(trials);
        if (!head) {
            break;
        }
        tryHead(*head);
    }
    return curveOf(trials);
}

} // namespace pipewright
