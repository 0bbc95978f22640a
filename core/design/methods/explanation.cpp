#include "design/methods/explanation.h"

#include "design/verifier.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <set>

namespace pipewright {
namespace {

constexpr std::size_t kListedOfEachKind = 5;

struct NamedCheck {
    LimitCheck check;
    std::string loading; // Empty where there is only one.
};

using ChecksByKind = std::map<LimitKind, std::vector<NamedCheck>>;

/// The worst of each kind come first.
ChecksByKind gather(const Verification& verification, std::vector<LimitCheck> LoadingResult::*list) {
    ChecksByKind kinds;
    for (const LoadingResult& loading : verification.loadings) {
        for (const LimitCheck& check : loading.*list) {
            kinds[check.kind].push_back({check, verification.loadings.size() > 1 ? loading.name : ""});
        }
    }
    for (auto& kind : kinds) {
        std::ranges::stable_sort(kind.second, std::greater(),
                                 [](const NamedCheck& each) { return excessOf(each.check); });
        // A split pipe is checked once for each segment, and a node once for each loading.
        std::set<ElementRef> listed;
        std::erase_if(kind.second, [&](const NamedCheck& each) { return !listed.insert(each.check.element).second; });
    }
    return kinds;
}

void listChecks(const std::vector<NamedCheck>& checks, FlowUnit unit, std::vector<std::string>& lines) {
    for (std::size_t i = 0; i < std::min(checks.size(), kListedOfEachKind); ++i) {
        const std::string when = checks[i].loading.empty() ? "" : fmt::format(R"( in loading "{}")", checks[i].loading);
        lines.push_back(describe(checks[i].check, unit) + when + ".");
    }
    if (checks.size() > kListedOfEachKind) {
        lines.back() += fmt::format(" {} more are like it.", checks.size() - kListedOfEachKind);
    }
}

/// Tries the remedy before it is named, since a pressure-reducing valve or a pump may stand in its way.
bool raisingSourcesMends(const Scenario& scenario, Design design, double rise) {
    Scenario raised = scenario;
    for (Node& node : raised.network.nodes) {
        node.elevation += node.type == NodeType::Junction ? 0 : rise;
    }
    for (auto& source : design.sources) {
        source.second.head += rise;
        raised.brief.sources[source.first].maxHead += rise;
    }
    const Verification trial = verify(raised, design);
    const auto solved = [](const LoadingResult& loading) { return loading.state.has_value(); };
    return std::ranges::all_of(trial.loadings, solved) &&
           !gather(trial, &LoadingResult::violations).contains(LimitKind::MinPressure);
}

std::string sourcesOf(const Network& network) {
    const auto isSource = [](const Node& node) { return node.type != NodeType::Junction; };
    if (std::ranges::count_if(network.nodes, isSource) > 1) {
        return "every source";
    }
    const Node& source = *std::ranges::find_if(network.nodes, isSource);
    return (source.type == NodeType::Tank ? "tank " : "reservoir ") + source.id;
}

std::string remedyFor(const LimitCheck& worst, const Scenario& scenario, const Design& design) {
    if (!worst.value) {
        return "Join it to a source with an open pipe.";
    }
    const FlowUnit unit = scenario.network.settings.flowUnit;
    const std::string& id = worst.element.id;
    const double excess = std::ceil(100 * excessOf(worst)) / 100;
    const std::string head = withUnit(excess, Quantity::Head, unit);
    switch (worst.kind) {
    case LimitKind::MinPressure:
        return raisingSourcesMends(scenario, design, excess)
                   ? fmt::format("Raise {} by {}, add a pump, or offer larger pipes.", sourcesOf(scenario.network),
                                 head)
                   : fmt::format(
                         "Give junction {} another {} of head with a pump, a higher valve setting or larger pipes.", id,
                         head);
    case LimitKind::MaxPressure:
        return fmt::format("Take {} of head off junction {} with a lower source or a pressure-reducing valve.", head,
                           id);
    case LimitKind::PressureClass:
        return fmt::format("Offer pipe {} a class rated for {}.", id, withUnit(*worst.value, Quantity::Pressure, unit));
    case LimitKind::MinVelocity:
        return fmt::format("Offer pipe {} a smaller size, or lower the minimum velocity.", id);
    case LimitKind::MinFlow:
        return fmt::format("Make pipe {} optional, or lower the minimum flow.", id);
    case LimitKind::MaxVelocity:
    case LimitKind::MaxGradient:
        return fmt::format("Offer pipe {} a larger size, or draw a second route beside it.", id);
    case LimitKind::PumpFlow:
        break;
    }
    return fmt::format("Leave the flow of pump {} free, or widen its range of head.", id);
}

} // namespace

void explain(const Scenario& scenario, DesignResult& result) {
    const Verification verification = verify(scenario, result.design);
    const FlowUnit unit = scenario.network.settings.flowUnit;
    if (result.usable()) {
        for (const auto& kind : gather(verification, &LoadingResult::binding)) {
            listChecks(kind.second, unit, result.binding);
        }
        return;
    }
    for (const Diagnostic& diagnostic : verification.diagnostics) {
        if (diagnostic.severity == Severity::Error) {
            result.diagnosis.push_back(diagnostic.message);
        }
    }
    if (verification.complete) {
        for (const auto& kind : gather(verification, &LoadingResult::violations)) {
            listChecks(kind.second, unit, result.diagnosis);
            result.diagnosis.push_back(remedyFor(kind.second.front().check, scenario, result.design));
        }
    }
    if (result.diagnosis.empty()) {
        result.diagnosis.emplace_back("The method stopped before it had a design that works.");
    }
}

} // namespace pipewright
