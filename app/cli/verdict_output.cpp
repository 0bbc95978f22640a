#include "verdict_output.h"

#include "design/limits/load_case.h"
#include "design/limits/loading_text.h"
#include "study/bursts.h"
#include "study/metrics.h"
#include "summary_text.h"

#include <fmt/format.h>

namespace pipewright::cli {
namespace {

std::string cautionList(const Verdict& verdict, bool accepted) {
    std::vector<std::string> sentences;
    for (const Caution& caution : verdict.cautions) {
        if (caution.accepted == accepted) {
            sentences.push_back(fmt::format("{}: {}", cautionTitle(caution.kind), caution.text));
        }
    }
    return sentenceList(accepted ? "Accepted cautions:" : "Cautions:", sentences);
}

std::string excusedTable(const Verification& verification, const Verdict& verdict, const SummaryUnits& units) {
    TableRows rows{{"Excused junction", "Loading", units.heading("Before", Quantity::Pressure),
                    units.heading("After", Quantity::Pressure)}};
    for (const ExcusedJunction& each : verdict.excused) {
        rows.push_back({each.id, verification.loadings[each.loading].name, units.cell(each.before, Quantity::Pressure),
                        units.cell(each.after, Quantity::Pressure)});
    }
    if (rows.size() > kMostListedElements) {
        return fmt::format("\n{} junctions fail without the new pipes and are excused. check --json lists them.\n",
                           verdict.excusedIds().size());
    }
    return rows.size() > 1 ? '\n' + tableText(rows, 2) : "";
}

std::string figuresText(const Scenario& scenario, const Verification& verification) {
    const FlowUnit unit = scenario.network.settings.flowUnit;
    std::string text;
    if (const auto lowest = metricsOf(scenario, verification).lowestPressure) {
        text += fmt::format("Lowest pressure: {} at {}{}; {}.\n", withUnit(lowest->value, Quantity::Pressure, unit),
                            lowest->element, whenText(verification, lowest->loading, lowest->incident),
                            lowest->limit ? "its limit is " + withUnit(*lowest->limit, Quantity::Pressure, unit)
                                          : "it has no limit");
    }
    const std::size_t loading = burstLoadingOf(scenario.brief, heaviestLoading(scenario));
    if (const auto bursts = burstLosses(scenario, verification, loading); bursts && !bursts->pipes.empty()) {
        const bool mayDesign = bursts->sizesMatter() && !loadingsOf(scenario.brief)[loading].burstInEach;
        text += fmt::format("Worst burst{}: {}{}\n", whenText(verification, loading),
                            worstBurstText(*bursts, verification.built),
                            mayDesign ? R"( To design for bursts, add a loading with "burst_in_each".)" : "");
    }
    return text.empty() ? text : '\n' + text;
}

} // namespace

std::string_view stateKey(VariantState state) {
    constexpr std::array kStates{"not_designed", "meets_limits", "breaks_limits", "out_of_date"};
    return kStates.at(static_cast<std::size_t>(state));
}

std::string verdictSummary(const Scenario& scenario, const Verification& verification, const Verdict& verdict,
                           VariantState state) {
    std::vector<std::string> loadings;
    for (const Loading& loading : loadingsOf(scenario.brief)) {
        loadings.push_back(fmt::format("{}: {}", loading.name, loadingText(scenario.network, loading)));
    }
    std::vector<std::string> notes;
    std::ranges::transform(verdict.notes, std::back_inserter(notes), &Diagnostic::message);
    return stateText(state, verdict.standing()) + '\n' + cautionList(verdict, false) + cautionList(verdict, true) +
           sentenceList("Notes:", notes) + sentenceList("Loadings:", loadings) + figuresText(scenario, verification) +
           excusedTable(verification, verdict, {scenario.network.settings.flowUnit});
}

} // namespace pipewright::cli
