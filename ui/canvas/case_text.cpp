#include "canvas/case_text.h"

#include "canvas/painting/measures.h"
#include "design/limits/loading_text.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"

#include <QCoreApplication>
#include <QStringList>
#include <algorithm>

namespace pipewright {
namespace {

struct CaseWords {
    Q_DECLARE_TR_FUNCTIONS(CaseWords)
};

QString flowWords(double flow, const Network& network) {
    return shortQuantityText(flow, Quantity::Flow, network.settings.flowUnit);
}

QString pressureWords(double pressure, const Network& network) {
    return shortQuantityText(pressure, Quantity::Pressure, network.settings.flowUnit);
}

} // namespace

QString caseText(const BuiltNetwork& built, const Incident& incident) {
    if (incident.fireNode == kNone) {
        return toQt(incidentText(built, incident));
    }
    return CaseWords::tr("a fire of %1 at %2")
        .arg(flowWords(incident.fireFlow, built.network), toQt(built.network.nodes.at(incident.fireNode).id));
}

QString shownCaseText(const Evaluation& evaluation, std::size_t loading) {
    const std::vector<LoadingResult>& loadings = evaluation.verification.loadings;
    if (loading >= loadings.size() || !loadings[loading].shown.happens()) {
        return {};
    }
    const QString words = caseText(evaluation.verification.built, loadings[loading].shown);
    if (evaluation.scenario->brief.loadings.empty()) {
        return CaseWords::tr("With %1").arg(words);
    }
    return (evaluation.isChosen(loading) ? CaseWords::tr("“%1” with %2") : CaseWords::tr("Worst case of “%1”: %2"))
        .arg(toQt(loadings[loading].name), words);
}

QString prepareExport(const Scenario& scenario, Verification& verification, std::size_t loading, const Incident& chosen,
                      const std::stop_token& stop) {
    if (stop.stop_requested()) {
        refuse(CaseWords::tr("The export was stopped, and nothing was written."));
    }
    if (chosen.happens() && !showCase(scenario, verification, loading, chosen)) {
        refuse(CaseWords::tr("The case that is shown cannot be solved, and nothing was written."));
    }
    QStringList sentences;
    if (loading < scenario.brief.loadings.size()) {
        const Loading& own = scenario.brief.loadings[loading];
        sentences << CaseWords::tr("It is of the loading “%1”: %2.")
                         .arg(toQt(own.name), toQt(loadingText(scenario.network, own)));
    }
    if (const Incident& shown = verification.loadings.at(loading).shown; shown.happens()) {
        sentences << (chosen.happens() ? CaseWords::tr("It has %1.") : CaseWords::tr("It has the worst case, %1."))
                         .arg(caseText(verification.built, shown));
    }
    return sentences.join(' ');
}

QString checkText(const LimitCheck& check, const BuiltNetwork& built) {
    const QString sentence = toQt(describe(check, built.network.settings.flowUnit));
    return check.incident.happens()
               ? CaseWords::tr("%1, with %2").arg(sentence, toQt(incidentText(built, check.incident)))
               : sentence;
}

QString fireFlowText(const AvailableFireFlow& fire, const FireFlowStudy& study, const Network& built) {
    if (!fire.flow) {
        return CaseWords::tr("The network cannot be solved with a fire here.");
    }
    const QString minimum = pressureWords(study.minPressure, built);
    QString text = CaseWords::tr("No real fire flow takes a junction down to %1.").arg(minimum);
    if (fire.limitedBy != kNone) {
        const QString limiting = toQt(built.nodes.at(fire.limitedBy).id);
        text = *fire.flow > 0
                   ? CaseWords::tr("%1 falls to %2 at a fire flow of %3.")
                         .arg(limiting, minimum, flowWords(*fire.flow, built))
                   : CaseWords::tr("No fire flow is available, as %1 is below %2 without it.").arg(limiting, minimum);
    }
    if (fire.fallsShort()) {
        text +=
            ' ' + CaseWords::tr("That is short of the %1 required.").arg(flowWords(fire.required.value_or(0), built));
    }
    return text;
}

QString burstLossText(const BurstLoss& loss, const BurstStudy& study, const Network& built) {
    QStringList sentences;
    if (loss.shortfall > 0) {
        const QString words = loss.cutOff >= loss.shortfall * (1 - 1e-9) ? CaseWords::tr("%1 of %2 is cut off.")
                                                                         : CaseWords::tr("%1 of %2 is short.");
        sentences << words.arg(flowWords(loss.shortfall, built), flowWords(study.demand, built));
    } else {
        sentences << CaseWords::tr("No demand is short.");
    }
    if (loss.worstJunction != kNone) {
        sentences << CaseWords::tr("The worst junction is %1, with %2.")
                         .arg(toQt(built.nodes.at(loss.worstJunction).id), pressureWords(loss.worstPressure, built));
    }
    return sentences.join(' ');
}

std::vector<const BurstLoss*> lossesByPipe(const BurstStudy& study, std::size_t links) {
    std::vector<const BurstLoss*> losses(links);
    for (const BurstLoss& loss : study.pipes) {
        const BurstLoss*& worse = losses.at(loss.pipe);
        if (worse == nullptr || loss.shortfall > worse->shortfall) {
            worse = &loss;
        }
    }
    return losses;
}

std::vector<const AvailableFireFlow*> fireFlowsByNode(const FireFlowStudy& study, std::size_t nodes) {
    std::vector<const AvailableFireFlow*> flows(nodes);
    for (const AvailableFireFlow& fire : study.junctions) {
        flows.at(fire.junction) = &fire;
    }
    return flows;
}

} // namespace pipewright
