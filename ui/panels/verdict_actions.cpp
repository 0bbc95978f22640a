#include "panels/verdict_actions.h"

#include "design/verdict/remedies.h"
#include "document/document.h"
#include "jobs/live_analysis.h"
#include "model/naming.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/plain_text.h"
#include "widgets/refusal.h"
#include "workbench/workbench.h"

#include <QBoxLayout>
#include <QPushButton>
#include <algorithm>

namespace pipewright {
namespace {

/// A button may outlast its verdict by a moment, so the caution is taken from the evaluation that is current.
const Caution* cautionIn(const Evaluation* evaluation, CautionKind kind) {
    if (!evaluation || !evaluation->verdict) {
        return nullptr;
    }
    const auto found = std::ranges::find(evaluation->verdict->cautions, kind, &Caution::kind);
    return found == evaluation->verdict->cautions.end() ? nullptr : &*found;
}

QString adviceToDesign(const Document& document) {
    return document.result() ? CautionButtons::tr("The design does not allow for this yet: press Design (F5) again.")
                             : CautionButtons::tr("Press Design (F5) to design for it.");
}

} // namespace

CautionButtons::CautionButtons(Workbench& workbench)
    : workbench_(workbench), remedy_(panelButton("remedyCaution", {}, [this] { remedy(); })),
      accept_(panelButton("acceptCaution", {}, [this] { toggleAcceptance(); })) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(4);
    row->addWidget(remedy_, 1);
    row->addWidget(accept_);
}

void CautionButtons::offerFor(const Caution& caution) {
    caution_ = caution;
    remedy_->setText(withoutMnemonic(toQt(remedyTitle(caution.kind))));
    remedy_->setToolTip(tr("Adds the missing condition to the brief."));
    remedy_->setVisible(!caution.accepted);
    accept_->setText(caution.accepted ? tr("Withdraw the acceptance") : tr("Accept"));
    accept_->setToolTip(caution.accepted ? tr("The caution stands again.")
                                         : tr("The report lists it as accepted, until it spreads or grows worse."));
}

void CautionButtons::remedy() {
    Workbench& workbench = workbench_; // The edit may take these buttons away.
    const std::shared_ptr<const Evaluation> evaluation = workbench.analysis().current();
    const Caution* caution = cautionIn(evaluation.get(), caution_.kind);
    if (!caution) {
        return;
    }
    std::string changed;
    const QString refusal = refusalOf([&] {
        workbench.document().edit(toQt(remedyTitle(caution->kind)), [&](Scenario& scenario) {
            changed = applyRemedy(scenario, *caution, evaluation->verification);
        });
    });
    if (refusal.isEmpty()) {
        workbench.notify(toQt(changed) + u'\n' + adviceToDesign(workbench.document()));
    } else {
        workbench.notifyError(refusal);
    }
}

void CautionButtons::toggleAcceptance() {
    const std::shared_ptr<const Evaluation> evaluation = workbench_.analysis().current();
    const Caution* caution = cautionIn(evaluation.get(), caution_.kind);
    if (caution && caution->accepted) {
        workbench_.document().edit(tr("Withdraw an acceptance"),
                                   [&](Scenario& scenario) { withdrawAcceptance(scenario.brief, caution->kind); });
    } else if (caution) {
        workbench_.document().edit(tr("Accept a caution"),
                                   [&](Scenario& scenario) { acceptCaution(scenario.brief, *caution); });
    }
}

QString excusableText(const std::vector<std::string>& junctions) {
    std::vector<ElementRef> named;
    named.reserve(junctions.size());
    for (const std::string& id : junctions) {
        named.push_back({ElementKind::Node, id});
    }
    return (junctions.size() == 1 ? CautionButtons::tr("Junction %1 fails already, without the new pipes.")
                                  : CautionButtons::tr("Junctions %1 fail already, without the new pipes."))
        .arg(toQt(listOfIds(named)));
}

QPushButton* makeExcuseButton(Workbench& workbench) {
    return panelButton("excuseFailures", CautionButtons::tr("Excuse what fails already"), [&workbench] {
        workbench.document().edit(CautionButtons::tr("Excuse existing failures"),
                                  [](Scenario& scenario) { scenario.brief.excuseExistingFailures = true; });
        workbench.notify(CautionButtons::tr("Junctions that fail already are excused, and listed under Problems.") +
                         u'\n' + adviceToDesign(workbench.document()));
    });
}

QString excusedText(const ExcusedJunction& junction, FlowUnit unit) {
    const auto pressure = [unit](std::optional<double> value) {
        return value ? quantityText(*value, Quantity::Pressure, unit) : CautionButtons::tr("no water");
    };
    return CautionButtons::tr("Junction %1 is excused: %2 before, and %3 after.")
        .arg(toQt(junction.id), pressure(junction.before), pressure(junction.after));
}

} // namespace pipewright
