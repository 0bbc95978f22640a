#pragma once

#include "design/verdict/verdict.h"
#include "model/project.h"

#include <span>

// A study turns designs into the figures by which they are judged: costs and quantities, schedules, profiles, curves
// and comparisons. Most start from an Outcome, so the window, the report and the command line agree.
namespace pipewright {

enum class VariantState { NotDesigned, MeetsLimits, BreaksLimits, OutOfDate };

/// What a variant's stored design says of it, without solving anything. It knows nothing of cautions.
VariantState stateOf(const Variant& variant, bool outOfDate);
/// Such as "Meets the limits", or "Meets the limits, with 2 cautions".
std::string stateText(VariantState state, int standingCautions = 0);
/// Such as "Decomposition".
std::string methodTitle(Method method);

/// A variant with its design built, priced and solved: what comparisons and reports are made from.
struct Outcome {
    std::string name;
    std::shared_ptr<const Scenario> scenario;
    std::shared_ptr<const DesignResult> result; // Null until designed.
    VariantState state = VariantState::NotDesigned;
    Verification verification;
    Verdict verdict;

    const Network& built() const { return verification.built.network; }
    /// Part of a design has a price too, but not one to quote.
    bool isPriced() const { return result && verification.complete; }
    FlowUnit flowUnit() const { return scenario->network.settings.flowUnit; }
};

/// One that was stopped lacks cautions, and must not be shown.
Outcome outcomeOf(const Project& project, std::size_t variant, const std::stop_token& stop = {});
std::vector<Outcome> outcomesOf(const Project& project, const std::stop_token& stop = {});

/// The currency that the outcomes share, or "mixed currencies".
std::string currencyOf(std::span<const Outcome> outcomes);

} // namespace pipewright
