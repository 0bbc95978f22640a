#include "workbench/standings.h"

#include "design/fitting.h"
#include "design/pricing.h"
#include "document/document.h"
#include "jobs/design_runner.h"
#include "jobs/live_analysis.h"
#include "widgets/number_text.h"

#include <algorithm>
#include <array>

namespace pipewright {

Tone toneOf(VariantState state, int standingCautions) {
    constexpr std::array kTones{Tone::Muted, Tone::Good, Tone::Error, Tone::Warning};
    return state == VariantState::MeetsLimits && standingCautions > 0 ? Tone::Warning
                                                                      : kTones.at(static_cast<std::size_t>(state));
}

QString Standing::text() const {
    switch (phase) {
    case Phase::Checking:
        return tr("Checking…");
    case Phase::Previewing:
        return tr("Preview");
    case Phase::Designing:
        return tr("Designing…");
    case Phase::Settled:
        break;
    }
    return toQt(stateText(state, cautions));
}

QString Standing::shortText() const {
    if (phase != Phase::Settled || state != VariantState::MeetsLimits || cautions == 0) {
        return text();
    }
    return cautions == 1 ? tr("1 caution") : tr("%1 cautions").arg(cautions);
}

Tone Standing::tone() const {
    return phase == Phase::Settled ? toneOf(state, cautions) : Tone::Muted;
}

Standings::Standings(Document& document, LiveAnalysis& analysis, DesignRunner& runner, QObject* parent)
    : QObject(parent), document_(document), analysis_(analysis), runner_(runner) {
    connect(&document, &Document::changed, this, &Standings::follow);
    connect(&analysis, &LiveAnalysis::changed, this, &Standings::follow);
    connect(&runner.job(), &Job::runningChanged, this, &Standings::changed);
}

Standing Standings::active() const {
    return of(document_.activeVariant());
}

Standing Standings::of(std::size_t variant) const {
    const Variant& stored = document_.project().variants.at(variant);
    const bool isActive = variant == document_.activeVariant();
    Standing standing{.state = stateOf(stored, document_.isOutOfDate(variant))};
    std::optional<Finding> finding = isActive ? liveFinding() : std::nullopt;
    if (const auto held = findings_.find(stored.name); held != findings_.end() && !(finding && finding->cautions)) {
        finding = finding && !isAbout(held->second, variant) ? finding : held->second;
    }
    if (stored.result) {
        // Between an edit and its analysis, the cost stays as it was.
        standing.cost = finding && finding->result == stored.result ? finding->cost : stored.result->cost;
    }
    if (standing.state == VariantState::MeetsLimits) {
        const bool isFound = finding && isAbout(*finding, variant);
        if (isFound && !finding->feasible) {
            standing.state = VariantState::BreaksLimits;
        } else if (isFound && finding->cautions) {
            standing.cautions = *finding->cautions;
        } else {
            standing.phase = Standing::Phase::Checking;
        }
    }
    if (isActive && analysis_.isPreviewing()) {
        standing.phase = Standing::Phase::Previewing;
        if (const std::shared_ptr<const Evaluation> shown = analysis_.current()) {
            standing.cost = shown->verification.cost;
        }
    }
    if (runner_.isDesigning(variant)) {
        standing.phase = Standing::Phase::Designing;
    }
    return standing;
}

std::optional<Standings::Finding> Standings::liveFinding() const {
    const std::shared_ptr<const Evaluation> evaluation = analysis_.current();
    if (!evaluation || analysis_.isPreviewing() || !document_.result()) {
        return std::nullopt;
    }
    return Finding{evaluation->scenario, document_.result(), evaluation->verification.cost,
                   evaluation->verification.feasible(),
                   evaluation->verdict ? std::optional(evaluation->verdict->standing()) : std::nullopt};
}

bool Standings::isAbout(const Finding& finding, std::size_t variant) const {
    if (finding.result != document_.project().variants[variant].result) {
        return false;
    }
    const std::shared_ptr<const Scenario> scenario = document_.snapshotOf(variant);
    return finding.scenario == scenario || *finding.scenario == *scenario;
}

bool Standings::isSettled(std::size_t variant) const {
    const Variant& stored = document_.project().variants[variant];
    const auto held = findings_.find(stored.name);
    return !stored.result || (held != findings_.end() && held->second.cautions && isAbout(held->second, variant));
}

void Standings::follow() {
    const std::vector<Variant>& variants = document_.project().variants;
    std::erase_if(findings_,
                  [&](const auto& held) { return std::ranges::count(variants, held.first, &Variant::name) == 0; });
    const std::size_t active = document_.activeVariant();
    if (std::optional<Finding> live = liveFinding(); live && (live->cautions || !isSettled(active))) {
        findings_[variants[active].name] = std::move(*live);
    }
    examineNext();
    emit changed();
}

Standings::Finding Standings::examine(Finding subject, bool isOutOfDate, const std::stop_token& stop) {
    const Scenario& scenario = *subject.scenario;
    subject.cost = price(scenario, fitDesign(scenario, subject.result->design));
    if (isOutOfDate) {
        return subject;
    }
    try {
        const Verification verification = verify(scenario, subject.result->design, stop);
        subject.cautions = judge(scenario, verification, stop).standing();
        subject.feasible = verification.feasible();
    } catch (const std::exception&) {
        subject.feasible = false; // The Problems tab gives the cause once the variant is shown.
    }
    return subject;
}

void Standings::examineNext() {
    const std::vector<Variant>& variants = document_.project().variants;
    for (std::size_t variant = 0; variant < variants.size(); ++variant) {
        if (variant == document_.activeVariant() || isSettled(variant)) {
            continue;
        }
        if (!job_.isRunning() || !isAbout(examined_, variant)) {
            examined_ = {.scenario = document_.snapshotOf(variant), .result = variants[variant].result, .cautions = 0};
            job_.start([subject = examined_, isOutOfDate = document_.isOutOfDate(variant)](
                           const JobContext& context) { return examine(subject, isOutOfDate, context.stop); },
                       [this, name = variants[variant].name](Finding finding) {
                           findings_[name] = std::move(finding);
                           follow();
                       });
        }
        return;
    }
    job_.abandon();
}

} // namespace pipewright
