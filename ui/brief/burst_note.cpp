#include "brief/burst_note.h"

#include "design/limits/loading_text.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/brief_editing.h"
#include "jobs/design_runner.h"
#include "jobs/emergency_studies.h"
#include "jobs/live_analysis.h"
#include "study/bursts.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"
#include "workbench/workbench.h"

#include <QBoxLayout>
#include <QMouseEvent>
#include <QPushButton>
#include <algorithm>

namespace pipewright {
namespace {

bool coversEveryBurst(const Loading& loading) {
    return loading.burstInEach && loading.burstInEach->pipes.empty();
}

} // namespace

BurstNote::BurstNote(Workbench& workbench)
    : workbench_(workbench), text_(new Remark(Tone::Normal)),
      design_(panelButton("designForBursts", {}, [this] { designForBursts(); })) {
    text_->setObjectName("worstBurst");
    text_->setCursor(Qt::PointingHandCursor);
    text_->setToolTip(tr("Click to show this burst on the map."));
    design_->setToolTip(tr("Adds a loading with a burst in each pipe, and designs again."));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(text_);
    column->addWidget(design_);
    hide();
}

void BurstNote::refresh() {
    const std::shared_ptr<const BurstStudy> study = workbench_.emergencies().bursts();
    const LoadingResult* loading = workbench_.analysis().loading();
    design_->setEnabled(study != nullptr);
    if (study) {
        describe(*study);
    } else if (loading && !loading->state) {
        hide();
    } else {
        text_->setTone(Tone::Muted); // It keeps its place while the bursts are solved again.
    }
}

void BurstNote::describe(const BurstStudy& study) {
    const Document& document = workbench_.document();
    const std::vector<Loading>& loadings = document.brief().loadings;
    const BurstLoss* worst = study.worst();
    const bool onlyCutsOff = worst && worst->cutOff >= worst->shortfall - kFlowSlack;
    const bool canHelp =
        study.sizesMatter() && hasWorks(*document.snapshot()) && std::ranges::none_of(loadings, coversEveryBurst);
    QStringList sentences{toQt(worstBurstText(study, workbench_.analysis().current()->verification.built))};
    const auto drawsWater = [](const Loading& loading) { return !loading.isStill(); };
    if (std::ranges::count_if(loadings, drawsWater) > 1) {
        sentences += tr("That is in loading “%1”.").arg(toQt(loadings.at(study.loading).name));
    }
    if (onlyCutsOff) {
        sentences += tr("Only a second route would help.");
    }
    text_->say(Tone::Normal, sentences.join(u' '));
    design_->setText(onlyCutsOff ? tr("Design for the other bursts") : tr("Design for it"));
    design_->setVisible(canHelp);
    setVisible(study.demand > 0 && !study.pipes.empty());
}

void BurstNote::mousePressEvent(QMouseEvent* event) {
    const std::shared_ptr<const BurstStudy> study = workbench_.emergencies().bursts();
    if (event->button() != Qt::LeftButton || !study || !study->worst()) {
        return;
    }
    Document& document = workbench_.document();
    workbench_.emergencies().showCase(study->loading, study->worst()->incident);
    document.selection().reveal({{ElementKind::Link, document.network().links.at(study->worst()->pipe).id}});
    workbench_.showPanel(this);
}

void BurstNote::designForBursts() {
    const std::shared_ptr<const BurstStudy> study = workbench_.emergencies().bursts();
    if (!study) {
        return;
    }
    Document& document = workbench_.document();
    const double residual = usualResidualPressure(document.flowUnit());
    const QString refusal = refusalOf([&] {
        document.edit(tr("Add bursts"),
                      [&](Scenario& scenario) { addBurstLoading(scenario, study->loading, {}, residual); });
    });
    if (!refusal.isEmpty()) {
        workbench_.notifyError(refusal);
        return;
    }
    const Loading& added = document.brief().loadings.back();
    workbench_.notify(tr("Designing for the new loading “%1”, which must leave %2.\n%3.")
                          .arg(toQt(added.name), quantityText(residual, Quantity::Pressure, document.flowUnit()),
                               toQt(loadingText(document.network(), added))));
    workbench_.designRunner().start();
}

} // namespace pipewright
