#include "study/outcome.h"

#include <array>
#include <fmt/format.h>
#include <set>

namespace pipewright {

VariantState stateOf(const Variant& variant, bool outOfDate) {
    if (!variant.result) {
        return VariantState::NotDesigned;
    }
    if (outOfDate) {
        return VariantState::OutOfDate;
    }
    return variant.result->usable() ? VariantState::MeetsLimits : VariantState::BreaksLimits;
}

std::string stateText(VariantState state, int standingCautions) {
    if (state == VariantState::MeetsLimits && standingCautions > 0) {
        return fmt::format("Meets the limits, with {} caution{}", standingCautions, standingCautions == 1 ? "" : "s");
    }
    constexpr std::array kTexts{"Not designed", "Meets the limits", "Breaks the limits", "Out of date"};
    return kTexts.at(static_cast<std::size_t>(state));
}

std::string methodTitle(Method method) {
    constexpr std::array kTitles{"Automatic", "Decomposition", "Tree", "Powell"};
    return kTitles.at(static_cast<std::size_t>(method));
}

Outcome outcomeOf(const Project& project, std::size_t variant, const std::stop_token& stop) {
    const Variant& stored = project.variants.at(variant);
    Outcome outcome{stored.name, std::make_shared<const Scenario>(resolve(project, variant)), stored.result};
    outcome.state = stateOf(stored, !isDesignCurrent(stored, *outcome.scenario));
    outcome.verification = verify(*outcome.scenario, stored.result ? stored.result->design : Design{}, stop);
    outcome.verdict = judge(*outcome.scenario, outcome.verification, stop);
    // A file may have been edited by hand, so what was solved just now outranks what it claims.
    if (outcome.state == VariantState::MeetsLimits && !outcome.verification.feasible()) {
        outcome.state = VariantState::BreaksLimits;
    }
    return outcome;
}

std::vector<Outcome> outcomesOf(const Project& project, const std::stop_token& stop) {
    std::vector<Outcome> outcomes;
    for (std::size_t variant = 0; variant < project.variants.size(); ++variant) {
        outcomes.push_back(outcomeOf(project, variant, stop));
    }
    return outcomes;
}

std::string currencyOf(std::span<const Outcome> outcomes) {
    std::set<std::string> currencies;
    for (const Outcome& outcome : outcomes) {
        currencies.insert(outcome.scenario->brief.currency);
    }
    return currencies.size() == 1 ? *currencies.begin() : "mixed currencies";
}

} // namespace pipewright
