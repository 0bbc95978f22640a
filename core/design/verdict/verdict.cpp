#include "design/verdict/verdict.h"

#include "design/limits/existing.h"
#include "design/verdict/checks.h"
#include "editing/brief_editing.h"
#include "hydraulics/suction.h"
#include "model/naming.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace pipewright {
namespace {

using checks::Subject;

/// How much worse an accepted caution may grow, as a share of its extent. Designing again moves figures a little.
constexpr double kAcceptedDrift = 0.05;

void listExistingFailures(const Subject& subject, Verdict& verdict) {
    const Scenario& scenario = subject.scenario;
    const std::vector<Loading> loadings = loadingsOf(scenario.brief);
    const bool mayExcuse = !scenario.brief.excuseExistingFailures && hasWorks(scenario);
    std::set<std::string> excusable;
    for (std::size_t c = 0; c < loadings.size(); ++c) {
        const LoadingResult& result = subject.verification.loadings[c];
        std::set<std::string> failing;
        for (const LimitCheck& check : mayExcuse ? std::span(result.violations) : std::span<const LimitCheck>()) {
            if (check.kind <= LimitKind::MaxPressure) {
                failing.insert(check.element.id);
            }
        }
        if (failing.empty() && result.excused.empty()) {
            continue;
        }
        for (const auto& [junction, before, fails] : existingPressures(scenario, loadings[c])) {
            const std::string& id = scenario.network.nodes[junction].id;
            if (fails && !result.excused.empty()) {
                verdict.excused.push_back(
                    {id, c, before, checks::lowestPressure(subject.verification, c, junction).value});
            } else if (fails && failing.contains(id)) {
                excusable.insert(id);
            }
        }
    }
    verdict.excusable.assign(excusable.begin(), excusable.end());
}

/// Excusing a junction is no licence to starve it.
void checkExcusedJunctions(const Subject& subject, Verdict& verdict) {
    const std::vector<ExcusedJunction> fallen = checks::fallenJunctions(subject.scenario, verdict.excused);
    if (fallen.empty()) {
        return;
    }
    const ExcusedJunction& worst = fallen.front();
    const std::vector<std::string> ids = Verdict{.excused = fallen}.excusedIds();
    verdict.cautions.push_back(
        {CautionKind::ExcusedJunctionFalls, ids,
         fmt::format("Junction {} is excused, as it fails already, but it falls from {} to {}{}.{}", worst.id,
                     subject.text(*worst.before, Quantity::Pressure), subject.text(*worst.after, Quantity::Pressure),
                     whenText(subject.verification, worst.loading), checks::othersText(ids)),
         *worst.before - *worst.after});
}

void noteIsolations(const Subject& subject, Verdict& verdict) {
    for (std::size_t c = 0; c < subject.verification.loadings.size(); ++c) {
        const std::vector<Isolation>& isolations = subject.verification.loadings[c].isolations;
        if (isolations.empty()) {
            continue;
        }
        const Isolation& worst = *std::ranges::max_element(
            isolations, {}, [](const Isolation& each) { return std::pair(each.demand, each.junctions); });
        const std::size_t count = isolations.size();
        verdict.notes.push_back(
            {Severity::Warning,
             fmt::format("{} junctions off{}, which no pipe size can prevent. With {}, {} and {} are without supply.",
                         count == 1 ? "One burst cuts" : fmt::format("{} bursts cut", count),
                         whenText(subject.verification, c), incidentText(subject.verification.built, worst.incident),
                         worst.junctions == 1 ? "1 junction" : fmt::format("{} junctions", worst.junctions),
                         subject.text(worst.demand, Quantity::Flow))});
    }
}

bool covers(const Caution& accepted, const Caution& raised) {
    const std::set<std::string> known(accepted.elements.begin(), accepted.elements.end());
    return accepted.kind == raised.kind && raised.extent <= (1 + kAcceptedDrift) * accepted.extent &&
           raised.elements.empty() == known.empty() &&
           std::ranges::all_of(raised.elements, [&](const std::string& id) { return known.contains(id); });
}

} // namespace

std::string checks::othersText(const std::vector<std::string>& ids) {
    if (ids.size() < 2) {
        return {};
    }
    return fmt::format(" The same goes for {}.", listOfIds(refsTo(ElementKind::Node, {ids.begin() + 1, ids.end()})));
}

std::vector<ExcusedJunction> checks::excusedIn(const Subject& subject) {
    Verdict verdict;
    listExistingFailures(subject, verdict);
    return verdict.excused;
}

std::vector<ExcusedJunction> checks::fallenJunctions(const Scenario& scenario, std::vector<ExcusedJunction> excused) {
    const NetworkIndex index(scenario.network);
    const std::vector<Loading> loadings = loadingsOf(scenario.brief);
    std::map<std::size_t, LoadCase> unexcused;
    std::erase_if(excused, [&](const ExcusedJunction& each) {
        if (!each.before || !each.after || *each.after >= *each.before - kLittleWorse - kNegativePressureSlack) {
            return true;
        }
        if (!unexcused.contains(each.loading)) {
            unexcused[each.loading] = makeLoadCase(scenario.network, scenario.brief, loadings[each.loading]);
        }
        const int node = index.node(each.id);
        return scenario.network.nodes[node].elevation + *each.after >=
               unexcused[each.loading].minHead[node]; // It had too much.
    });
    std::ranges::stable_sort(excused, {}, [](const ExcusedJunction& each) { return *each.after - *each.before; });
    return excused;
}

int Verdict::standing() const {
    return static_cast<int>(std::ranges::count(cautions, false, &Caution::accepted));
}

std::vector<std::string> Verdict::excusedIds() const {
    std::vector<std::string> ids;
    std::set<std::string> listed;
    for (const ExcusedJunction& each : excused) {
        if (listed.insert(each.id).second) {
            ids.push_back(each.id);
        }
    }
    return ids;
}

Verdict judge(const Scenario& scenario, const Verification& verification, const std::stop_token& stop) {
    Verdict verdict;
    const auto isSolved = [](const LoadingResult& loading) { return loading.state.has_value(); };
    if (verification.loadings.empty() || hasErrors(verification.diagnostics) ||
        !std::ranges::all_of(verification.loadings, isSolved)) {
        return verdict;
    }
    const Subject subject{scenario, verification, stop};
    for (const auto check :
         {checks::checkNegativePressure, checks::checkStaticPressure, checks::checkPumpDuties, checks::checkTanks,
          checks::checkPeakDemand, checks::checkSurge, listExistingFailures, checkExcusedJunctions, noteIsolations}) {
        check(subject, verdict);
    }
    for (Caution& caution : verdict.cautions) {
        caution.accepted = std::ranges::any_of(scenario.brief.acceptedCautions,
                                               [&](const Caution& accepted) { return covers(accepted, caution); });
    }
    return verdict;
}

std::string cautionTitle(CautionKind kind) {
    constexpr std::array kTitles{"Negative pressure", "Static pressure", "Tank not refilled", "Idle pump",
                                 "Below peak demand", "Surge",           "Suction lift",      "Excused junction falls"};
    return kTitles.at(static_cast<std::size_t>(kind));
}

std::vector<ElementRef> elementsOf(const Caution& caution) {
    const bool isOnLinks = caution.kind == CautionKind::StaticPressure || caution.kind == CautionKind::PumpIdle ||
                           caution.kind == CautionKind::Surge;
    return refsTo(isOnLinks ? ElementKind::Link : ElementKind::Node, caution.elements);
}

void acceptCaution(Brief& brief, Caution caution) {
    withdrawAcceptance(brief, caution.kind);
    caution.accepted = false; // Its place in the list says that.
    brief.acceptedCautions.push_back(std::move(caution));
}

void withdrawAcceptance(Brief& brief, CautionKind kind) {
    std::erase_if(brief.acceptedCautions, [kind](const Caution& caution) { return caution.kind == kind; });
}

} // namespace pipewright
