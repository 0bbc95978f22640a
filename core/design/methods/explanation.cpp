#include "design/methods/explanation.h"

#include "design/limits/load_case.h"
#include "design/toolkit/link_losses.h"
#include "design/verdict/verdict.h"
#include "hydraulics/period/period_state.h"
#include "model/naming.h"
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
    std::string when;
};

using ChecksByKind = std::map<LimitKind, std::vector<NamedCheck>>;

/// The worst of each kind come first.
ChecksByKind gather(const Verification& verification, std::vector<LimitCheck> LoadingResult::*list) {
    ChecksByKind kinds;
    for (std::size_t c = 0; c < verification.loadings.size(); ++c) {
        for (const LimitCheck& check : verification.loadings[c].*list) {
            kinds[check.kind].push_back(
                {check, check.kind < LimitKind::Group ? whenText(verification, c, check.incident) : ""});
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
        lines.push_back(describe(checks[i].check, unit) + checks[i].when + ".");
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

/// What keeps a designed pump from its duty in the first loading, other than the heads that it faces.
std::optional<std::string> pumpSwitchAdvice(const Scenario& scenario, const Verification& verification,
                                            const std::string& id) {
    const Network network = networkIn(loadingsOf(scenario.brief).front(), verification.built.network);
    const NetworkIndex index(network);
    const int k = index.link(id);
    const Link& pump = network.links[k];
    PeriodState start(network);
    start.prepare(0);
    const bool isOff = start.solver.mode(k) == LinkMode::Closed;
    const char* why = "A designed pump gets its duty at the start of the first loading";
    if (isOff && !pump.pump.speedPattern.empty() && startingSpeed(network, pump.pump) <= 0) {
        return fmt::format("The speed pattern {} has pump {} off at time zero. {}, so take the pattern off the pump or "
                           "start the day at an hour when it runs.",
                           pump.pump.speedPattern, id, why);
    }
    if (isOff && (pump.status == LinkStatus::Closed || pump.pump.speed <= 0)) {
        return fmt::format("Pump {} is {}. {}, so have it running.", id,
                           pump.status == LinkStatus::Closed ? "closed" : "at a speed of zero", why);
    }
    const auto onPump = [&](const PressureSwitch& control) { return control.command.link == k; };
    if (isOff || std::ranges::any_of(start.solver.model().switches, onPump)) {
        return fmt::format(
            "A control stops pump {} or changes its speed. {}, so change that control or the level that it reads.", id,
            why);
    }
    return std::nullopt;
}

std::string remedyFor(const LimitCheck& worst, const Scenario& scenario, const Verification& verification) {
    if (!worst.value) {
        return "Join it to a source with an open pipe.";
    }
    const FlowUnit unit = scenario.network.settings.flowUnit;
    const std::string& id = worst.element.id;
    const double excess = std::ceil(100 * excessOf(worst)) / 100;
    const std::string head = withUnit(excess, Quantity::Head, unit);
    switch (worst.kind) {
    case LimitKind::MinPressure:
        return raisingSourcesMends(scenario, verification.design, excess)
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
    case LimitKind::TankInflow:
        return fmt::format("Give tank {} a stronger supply, or offer larger pipes to it.", id);
    case LimitKind::Group:
    case LimitKind::Taper:
    case LimitKind::SegmentStep:
        return fmt::format("Offer pipe {} the same sizes as the pipes that it is tied to.", id);
    case LimitKind::PumpFlow:
    case LimitKind::PumpHead:
        break;
    }
    return pumpSwitchAdvice(scenario, verification, id)
        .value_or(fmt::format("Leave the flow of pump {} free, or widen its range of head.", id));
}

} // namespace

void explain(const Scenario& scenario, DesignResult& result) {
    const Verification verification = verify(scenario, result.design);
    const Verdict verdict = judge(scenario, verification);
    result.cautions = verdict.cautions;
    result.excused = verdict.excusedIds();
    if (result.usable()) {
        for (const auto& kind : gather(verification, &LoadingResult::binding)) {
            listChecks(kind.second, scenario.network.settings.flowUnit, result.binding);
        }
    } else if (!verdict.excusable.empty()) {
        const bool isOne = verdict.excusable.size() == 1;
        result.diagnosis.push_back(fmt::format(
            R"({} {} {} without the new pipes too. To design for the rest, excuse existing failures ("excuse_existing_failures").)",
            isOne ? "Junction" : "Junctions", listOfIds(refsTo(ElementKind::Node, verdict.excusable)),
            isOne ? "fails" : "fail"));
    }
}

void diagnose(const Scenario& scenario, const Design& nearest, DesignResult& result) {
    const Verification verification = verify(scenario, nearest);
    const bool isShown = nearest == result.design;
    std::vector<std::string> faults;
    for (const Diagnostic& diagnostic : verification.diagnostics) {
        if (diagnostic.severity == Severity::Error) {
            faults.push_back(diagnostic.message);
        }
    }
    for (const auto& [kind, checks] :
         verification.complete ? gather(verification, &LoadingResult::violations) : ChecksByKind()) {
        const LimitCheck& worst = checks.front().check;
        if (faults.empty()) {
            const std::size_t first = result.diagnosis.size();
            listChecks(checks, scenario.network.settings.flowUnit, result.diagnosis);
            for (std::size_t i = first; i < result.diagnosis.size() && !isShown; ++i) {
                result.diagnosis[i].insert(0, "At best: ");
            }
            result.diagnosis.push_back(remedyFor(worst, scenario, verification));
        } else if (const auto advice =
                       isOnDuty(kind) ? pumpSwitchAdvice(scenario, verification, worst.element.id) : std::nullopt) {
            result.diagnosis.push_back(*advice); // Other limits mean nothing where the water does not arrive.
        }
    }
    if (!isShown) {
        result.diagnosis.emplace_back(
            "The nearest miss gives those limits up, and is the cheapest design for the rest.");
    }
    std::ranges::move(faults, std::back_inserter(result.diagnosis));
    if (result.diagnosis.empty()) {
        result.diagnosis.emplace_back("The method stopped before it had a design that works.");
    }
}

} // namespace pipewright
