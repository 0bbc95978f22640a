#include "charts/head_cost_page.h"

#include "charts/chart_view.h"
#include "charts/design_charts.h"
#include "document/document.h"
#include "jobs/design_runner.h"
#include "jobs/live_analysis.h"
#include "study/head_sweep.h"
#include "widgets/number_text.h"
#include "workbench/workbench.h"

#include <QComboBox>
#include <QPushButton>
#include <algorithm>
#include <utility>

namespace pipewright {

HeadCostPage::HeadCostPage(Workbench& bench)
    : ChartPage(bench, "headCostChart"), analysis_(bench.analysis()), heads_(new QComboBox),
      trace_(new QPushButton(tr("Trace the curve"))), keep_(new QPushButton(tr("Keep this design"))) {
    heads_->setAccessibleName(tr("Pump or source"));
    trace_->setObjectName("traceCurve");
    trace_->setToolTip(tr("Designs each variant at about a dozen heads"));
    keep_->setObjectName("keepDesign");
    addControl(heads_);
    addControl(trace_);
    addControl(keep_);
    bench.watch(tracing_, tr("Tracing cost against head"));
    bench.watch(picking_, tr("Designing at the chosen head"));
    connect(heads_, &QComboBox::activated, this, &HeadCostPage::dropPick);
    connect(trace_, &QPushButton::clicked, this, &HeadCostPage::trace);
    connect(keep_, &QPushButton::clicked, this, &HeadCostPage::keep);
    connect(&view(), &ChartView::pointPicked, this, &HeadCostPage::pick);
    connect(&tracing_, &Job::runningChanged, this, &ChartPage::invalidate);
    connect(&picking_, &Job::failed, this, &HeadCostPage::dropPick);
    connect(&bench.designRunner(), &DesignRunner::started, this, &HeadCostPage::dropPick);
    connect(&bench.document(), &Document::changed, this, [this](const DocumentChange& change) {
        if (change.opened) {
            tracing_.abandon();
            traced_.clear();
        }
        if (change.replaced || change.variants || change.design || !change.edit.empty()) {
            dropPick();
        }
    });
}

void HeadCostPage::hideEvent(QHideEvent* /*event*/) {
    dropPick();
}

void HeadCostPage::listHeads() {
    const QString chosen = heads_->currentText();
    elements_ = openHeads(workbench().document().brief());
    heads_->clear();
    for (const ElementRef& open : elements_) {
        heads_->addItem(headTitle(open));
    }
    heads_->setCurrentText(chosen);
    heads_->setVisible(elements_.size() > 1);
}

std::optional<ElementRef> HeadCostPage::element() const {
    return heads_->currentIndex() < 0 ? std::nullopt : std::optional(elements_.at(heads_->currentIndex()));
}

std::vector<std::size_t> HeadCostPage::variantsToShow(const ElementRef& open) const {
    const Document& document = workbench().document();
    std::vector<std::size_t> variants;
    for (std::size_t i = 0; i < document.project().variants.size(); ++i) {
        if (leavesHeadOpen(document.snapshotOf(i)->brief, open)) {
            variants.push_back(i);
        }
    }
    return variants;
}

std::shared_ptr<const DesignResult> HeadCostPage::currentResult(std::size_t variant) const {
    const Document& document = workbench().document();
    return document.isOutOfDate(variant) ? nullptr : document.project().variants[variant].result;
}

DesignOptions HeadCostPage::quickOptions() const {
    const DesignSettings& settings = workbench().designRunner().settings();
    return {.method = settings.method, .effort = Effort::Quick, .seed = settings.seed};
}

void HeadCostPage::refresh() {
    listHeads();
    const Document& document = workbench().document();
    const auto open = element();
    trace_->setEnabled(open && !tracing_.isRunning());
    keep_->setEnabled(picked_ && picked_->usable());
    if (!open) {
        setNote({});
        view().setChart({.emptyText = tr("Let the design choose a pump's head or a tank's level, and this chart shows "
                                         "how the cost depends on it.")});
        return;
    }
    shown_ = variantsToShow(*open);
    std::vector<HeadCostCurve> curves;
    bool tracedInVain = false;
    for (const std::size_t variant : shown_) {
        HeadCostCurve curve{document.project().variants[variant].name};
        const auto result = currentResult(variant);
        if (hasCostCurve(document.snapshotOf(variant)->brief, *open, result.get())) {
            curve.points = result->pumpCurve;
        } else if (const auto known = traced_.find({document.fingerprintOf(variant), *open}); known != traced_.end()) {
            curve.points = known->second;
            tracedInVain = tracedInVain || curve.points.empty();
        }
        curves.push_back(std::move(curve));
    }
    Chart chart = headCostChart(curves, *open, *document.snapshot());
    chart.emptyText = tracing_.isRunning() ? tr("Designing at one head after another…")
                      : tracedInVain       ? tr("No design was found at any head that was tried.")
                                           : tr("Press “Trace the curve” to design at a range of heads.");
    if (pickedHead_) {
        chart.limits.push_back({.label = chart.x.text(*pickedHead_), .value = *pickedHead_, .vertical = true});
    }
    if (picked_) {
        setNote(picked_->usable()
                    ? tr("On the canvas: %1").arg(costText(picked_->cost.total, document.brief().currency))
                    : tr("No design was found at this head."));
    } else {
        setNote(chart.empty() || pickedHead_ ? QString() : tr("Click the curve to see the design at that head."));
    }
    view().setChart(std::move(chart));
}

void HeadCostPage::trace() {
    struct Task {
        CurveKey key;
        std::shared_ptr<const Scenario> scenario;
        std::shared_ptr<const DesignResult> known;
    };
    const Document& document = workbench().document();
    const auto open = element();
    if (!open) {
        return;
    }
    std::vector<Task> tasks;
    for (const std::size_t variant : variantsToShow(*open)) {
        const CurveKey key{document.fingerprintOf(variant), *open};
        if (std::ranges::count(tasks, key, &Task::key) == 0) {
            tasks.push_back({key, document.snapshotOf(variant), currentResult(variant)});
        }
    }
    tracing_.start(
        [this, tasks, quick = quickOptions()](const JobContext& context) {
            DesignOptions options = quick;
            options.stop = context.stop;
            for (const Task& task : tasks) {
                const auto show = [&](const std::vector<CostAtHead>& curve) {
                    context.post([this, key = task.key, curve] {
                        traced_[key] = curve;
                        invalidate();
                    });
                };
                show(costAgainstHead(*task.scenario, task.key.second, task.known.get(), options, show));
            }
            return true;
        },
        [this](bool) { invalidate(); });
}

void HeadCostPage::pick(int series, int point) {
    const auto open = element();
    if (!open || workbench().designRunner().isRunning()) {
        return;
    }
    const double head = view().chart().series.at(series).points.at(point).x;
    Document& document = workbench().document();
    document.setActiveVariant(shown_.at(shown_.size() == 1 ? 0 : series));
    dropPick();
    pickedHead_ = head;
    picking_.start(
        [scenario = document.snapshot(), held = *open, head, quick = quickOptions()](const JobContext& context) {
            DesignOptions options = quick;
            options.stop = context.stop;
            return designAtHead(*scenario, held, head, options);
        },
        [this](DesignResult result) {
            analysis_.preview(result.design);
            picked_ = std::move(result);
            invalidate();
        });
}

void HeadCostPage::keep() {
    if (!picked_) {
        return;
    }
    Document& document = workbench().document();
    const std::size_t variant = document.activeVariant();
    DesignResult result = *picked_;
    if (const auto earlier = currentResult(variant)) {
        result.pumpCurve = earlier->pumpCurve; // It is still true of these inputs.
    }
    document.editProject(tr("Keep design"), [&, inputs = document.snapshot()](Project& project) {
        setResult(project.variants[variant], std::move(result), *inputs);
    });
}

void HeadCostPage::dropPick() {
    picking_.abandon();
    pickedHead_.reset();
    if (std::exchange(picked_, std::nullopt)) {
        analysis_.preview(std::nullopt);
    }
    invalidate();
}

} // namespace pipewright
