#include "report/report_content.h"

#include "design/limits/loading_text.h"
#include "study/head_sweep.h"

#include <algorithm>

namespace pipewright {
namespace {

void traceHeadCosts(ReportContent& content, const std::stop_token& stop) {
    const Outcome& subject = content.outcomes[content.subject];
    if (subject.state != VariantState::MeetsLimits) {
        return;
    }
    for (const ElementRef& element : openHeads(subject.scenario->brief)) {
        std::set<std::uint64_t> traced;
        const auto trace = [&](const Outcome& outcome) {
            if (outcome.state == VariantState::MeetsLimits && leavesHeadOpen(outcome.scenario->brief, element) &&
                traced.insert(fingerprint(*outcome.scenario)).second) {
                const DesignOptions options{.effort = Effort::Quick, .seed = outcome.result->seed, .stop = stop};
                content.headCosts[element].push_back(
                    {outcome.name, costAgainstHead(*outcome.scenario, element, outcome.result.get(), options)});
            }
        };
        trace(subject);
        std::ranges::for_each(content.outcomes, trace);
    }
}

bool isSlowToTrace(const Project& project, std::size_t variant) {
    constexpr std::size_t kMostLinksToTrace = 60;
    const DesignResult* result = project.variants[variant].result.get();
    const Scenario scenario = resolve(project, variant);
    const auto isKnown = [&](const ElementRef& element) { return hasCostCurve(scenario.brief, element, result); };
    return scenario.network.links.size() > kMostLinksToTrace &&
           !std::ranges::all_of(openHeads(scenario.brief), isKnown);
}

} // namespace

ReportContent gatherReport(const Project& project, std::size_t variant, const std::set<ReportSection>& sections,
                           const SweepOptions& sweep, const EmergencyFindings& known) {
    const std::stop_token& stop = sweep.stop;
    ReportContent content;
    if (sections.contains(ReportSection::Variants) && project.variants.size() > 1) {
        content.outcomes = outcomesOf(project, stop);
        content.subject = variant;
        content.comparison = compare(content.outcomes, {.unitsOf = variant, .stop = stop});
    } else {
        content.outcomes.push_back(outcomeOf(project, variant, stop));
    }
    if (stop.stop_requested()) {
        return content;
    }
    const Outcome& subject = content.outcomes[content.subject];
    const Brief& brief = subject.scenario->brief;
    if (sections.contains(ReportSection::Fires)) {
        const bool fits =
            known.fires && known.fires->loading == fireLoadingOf(brief, heaviestLoading(*subject.scenario));
        content.findings.fires = fits ? known.fires : usualFireFlows(subject, sweep);
    }
    if (sections.contains(ReportSection::Summary) || sections.contains(ReportSection::Bursts)) {
        const bool fits =
            known.bursts && known.bursts->loading == burstLoadingOf(brief, heaviestLoading(*subject.scenario));
        content.findings.bursts = fits ? known.bursts : usualBursts(subject, sweep);
    }
    if (sections.contains(ReportSection::HeadCost)) {
        traceHeadCosts(content, stop);
    }
    return content;
}

bool hasContent(const Project& project, std::size_t variant, ReportSection section) {
    const bool designed = project.variants[variant].result != nullptr;
    switch (section) {
    case ReportSection::Quantities:
        return designed;
    case ReportSection::HeadCost:
        return designed && !openHeads(resolve(project, variant).brief).empty();
    case ReportSection::Variants:
        return project.variants.size() > 1;
    default:
        return true;
    }
}

bool designsForFires(const Brief& brief) {
    return std::ranges::any_of(brief.loadings, [](const Loading& loading) { return loading.fireAtEach.has_value(); });
}

std::set<ReportSection> usualSections(const Project& project, std::size_t variant) {
    std::set<ReportSection> sections = ReportOptions().sections;
    if (!designsForFires(resolve(project, variant).brief)) {
        sections.erase(ReportSection::Fires);
    }
    for (std::size_t each = 0; each < project.variants.size(); ++each) {
        if (isSlowToTrace(project, each)) {
            sections.erase(ReportSection::HeadCost);
        }
    }
    return sections;
}

} // namespace pipewright
